package org.fertcast.demography.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.demography.table.Table;

/**
 * Writes forecasts or observations in an export format. The request is checked before any byte is written, so that a
 * refusal never leaves half a file.
 */
public final class Export {
    private final ExportOptions options;
    private final Credit credit;
    private final List<Population> populations;
    private final List<Forecast> forecasts;
    private final Map<String, Integer> unCodes;
    private final JointPaths paths;

    /** Prepares and checks an export. The populations must include those of all the forecasts. */
    public Export(ExportOptions options, Credit credit, List<Population> populations, List<Forecast> forecasts) {
        this.options = options;
        this.credit = credit;
        this.forecasts = forecasts.stream()
                .filter(forecast -> options.yearsOf(forecast).findAny().isPresent())
                .sorted(Comparator.comparing((Forecast one) -> one.provenance().population())
                        .thenComparing(one -> one.provenance().name())
                        .thenComparingInt(Forecast::origin))
                .toList();
        Set<String> forecast = this.forecasts.stream()
                .map(one -> one.provenance().population())
                .collect(Collectors.toSet());
        this.populations = options.format().needsForecasts()
                ? populations.stream()
                        .filter(one -> forecast.contains(one.code()))
                        .toList()
                : populations.stream()
                        .flatMap(one ->
                                Stream.ofNullable(options.years() == null ? one : one.within(options.years(), null)))
                        .toList();
        check();
        unCodes =
                options.format() == ExportFormat.BAYESPOP ? UnCodes.of(this.populations, options.unCodes()) : Map.of();
        paths = new JointPaths(options.pathCount() > 0 ? this.forecasts : List.of(), options.measure());
    }

    /** Refuses options that would fail whatever the forecasts are, so that no forecast is computed in vain. */
    public static void checkBefore(ExportOptions options, List<Population> populations) {
        if (options.format() == ExportFormat.BAYESPOP) {
            UnCodes.of(populations, options.unCodes());
        }
    }

    /**
     * Returns an ASCII file name. A file in HFD's layout gets HFD's name, from which other tools tell its Lexis shape.
     */
    public String fileName() {
        String who = populations.size() == 1 ? populations.get(0).code().replaceAll("[^A-Za-z0-9_]+", "-") + "-" : "";
        String what = options.format() != ExportFormat.HFD
                ? options.format().id()
                : definitions().contains(AgeDefinition.COMPLETED) ? "asfrRR" : "asfrVV";
        return "fertcast-" + (credit.simulated() ? "simulated-" : "") + who + what + "."
                + options.format().ending();
    }

    /**
     * Describes the unit, age definition, method, data version, citation and warnings, for which some formats lack
     * room. It also says whether paths are joint.
     */
    public String description() {
        return description(Stream.concat(
                        warnings().stream().map(warning -> "Warning: " + warning.text()),
                        Stream.of(Labels.warning(forecasts, credit.warnings())))
                .collect(Collectors.joining(" "))
                .strip());
    }

    /** Returns the warnings about the export itself, which neither its forecasts nor its data carry. */
    public List<Notice> warnings() {
        return paths.warning().stream().toList();
    }

    /** Returns the {@link #description} without the warnings, for a caller that has given them already. */
    public String descriptionWithoutWarnings() {
        return description("");
    }

    private String description(String warnings) {
        String methods = forecasts.stream()
                .map(forecast -> forecast.provenance().name())
                .distinct()
                .collect(Collectors.joining(", "));
        Stream<AgeDefinition> definitions = forecasts.isEmpty()
                ? populations.stream().map(Population::definition).distinct()
                : definitions().stream();
        return "Unit: " + Labels.unit(options.measure()) + ". Ages: "
                + definitions.map(Labels::words).collect(Collectors.joining("; "))
                + (methods.isEmpty() ? "" : ". Method: " + methods) + ". Release: " + credit.release() + ". "
                + advice(warnings)
                + "Data: "
                + credit.source();
    }

    /**
     * Returns sentences, each ending in a space, that tell the file's user how to call bayesPop (for that format only),
     * whether paths are joint, which years were estimated from published births or TFRs, and the warnings.
     */
    private String advice(String warnings) {
        return (options.format() == ExportFormat.BAYESPOP ? bayesPopArguments() : "")
                + Stream.of(paths.statement(), Labels.estimatedYears(forecasts), warnings)
                        .filter(text -> !text.isEmpty())
                        .map(text -> text + " ")
                        .collect(Collectors.joining());
    }

    /** Tells the user how to call bayesPop with this file, for the years that every population has. */
    private String bayesPopArguments() {
        int first = forecasts.stream()
                .mapToInt(one -> options.yearsOf(one).min().orElseThrow())
                .max()
                .orElseThrow();
        int last = forecasts.stream()
                .mapToInt(one -> options.yearsOf(one).max().orElseThrow())
                .min()
                .orElseThrow();
        return "The paths are by single year: call pop.predict with annual = TRUE, present.year = " + (first - 1)
                + " and end.year = " + last + ". ";
    }

    /** Writes the export, and then flushes the stream and leaves it open. */
    public void write(OutputStream out) throws IOException {
        switch (options.format()) {
            case XLSX -> WorkbookExport.write(populations, forecasts, options, credit, out);
            case HFD_OBSERVED -> HfdExport.observed(populations, credit, out);
            default -> write(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        }
        out.flush();
    }

    /** Writes an export in a text format, and then flushes the writer and leaves it open. */
    public void write(Writer writer) throws IOException {
        Writer out = new BufferedWriter(writer, 1 << 16);
        if (options.format() == ExportFormat.HFD) {
            HfdExport.forecast(forecasts, options, credit, out);
        } else {
            CsvOutput.write(table(), out);
        }
        out.flush();
    }

    private Table table() {
        return switch (options.format()) {
            case WIDE -> WideTable.of(forecasts, List.of(WideTable.Variant.MAIN), options, credit);
            case VARIANTS -> WideTable.of(forecasts, List.of(WideTable.Variant.values()), options, credit);
            case PATHS -> PathTable.paths(forecasts, options, credit);
            case BAYESPOP -> PathTable.bayesPop(forecasts, options, unCodes);
            case HUBVERSE -> QuantileTable.of(forecasts, options, credit);
            case XLSX, HFD, HFD_OBSERVED -> throw new IllegalStateException(options.format() + " is not one table");
        };
    }

    private void check() {
        ExportFormat format = options.format();
        if (populations.isEmpty()) {
            throw new BadInputException("There is nothing to export for these populations, origins and years.");
        }
        boolean oneMethod = forecasts.stream()
                        .map(one -> one.provenance().name())
                        .distinct()
                        .count()
                == 1;
        if ((format == ExportFormat.HFD || format == ExportFormat.BAYESPOP)
                && (!oneMethod || forecasts.size() > populations.size())) {
            throw new BadInputException("The format " + format.id() + " has room for one method and one origin.");
        }
        if (format == ExportFormat.HFD && definitions().size() > 1) {
            throw new BadInputException("These populations differ in their age definition, and HFD's layout has one."
                    + " Export them apart, or all by age reached with --measure cohort_asfr.");
        }
        if (format == ExportFormat.PATHS) {
            forecasts.stream()
                    .flatMap(one -> one.whyMissing(options.measure()).stream())
                    .findFirst()
                    .ifPresent(reason -> {
                        throw new BadInputException(reason);
                    });
        }
        if (format == ExportFormat.XLSX
                && WorkbookExport.rows(populations, forecasts, options) > WorkbookExport.MOST_ROWS) {
            throw new BadInputException("That is more rows than a sheet holds. Export fewer forecasts, or use CSV.");
        }
    }

    private List<AgeDefinition> definitions() {
        return forecasts.stream()
                .map(forecast -> Labels.definition(forecast, options.measure()))
                .distinct()
                .toList();
    }
}

package org.fertcast.demography.read;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;

/** Reads fertility data from files, folders and zips. */
public final class Readers {
    private final Context context;
    private final Gathered gathered;
    private final List<Provider> providers = new ArrayList<>();
    private final List<Population> populations = new ArrayList<>();
    private final Map<String, LocalDate> dates = new HashMap<>();
    private final Set<String> usedFiles = new HashSet<>();
    private final Map<String, Set<String>> unusableFiles = new TreeMap<>();

    private Readers(ReadOptions options) {
        context = new Context(Choices.of(options), new Budget(), new Findings(), new HashSet<>());
        gathered = new Gathered(context);
    }

    /** Throws {@link BadInputException} naming the file, the line and the cause. */
    public static Reading read(List<Source> sources, ReadOptions options) {
        Reading reading = check(sources, options);
        if (reading.report().hasErrors()) {
            throw new BadInputException(String.join("\n", reading.report().errors()));
        }
        return reading;
    }

    /**
     * As {@link #read}, but bad values only go into the report as errors, so that the user sees them all at once. A
     * reading with errors must not be stored or forecast. Input that cannot be understood at all still throws.
     */
    public static Reading check(List<Source> sources, ReadOptions options) {
        return new Readers(options).reading(sources);
    }

    /**
     * Women by year and age, such as a population projection, for each of the given populations. If one is asked for
     * and the files hold one, its name does not matter.
     */
    public static Map<String, Surface> women(List<Source> sources, List<String> codes) {
        Map<String, Surface> found = new Readers(new ReadOptions(Map.of(ReadOptions.CONTENT, "women"))).women(sources);
        if (codes.size() == 1 && found.size() == 1) {
            return Map.of(codes.get(0), found.values().iterator().next());
        }
        List<String> lacking =
                codes.stream().filter(code -> !found.containsKey(code)).toList();
        if (!lacking.isEmpty()) {
            throw new BadInputException("No women are given for " + Words.listed(lacking) + ". The files hold "
                    + (found.isEmpty() ? "none" : String.join(", ", found.keySet())) + ".");
        }
        return found;
    }

    private Map<String, Surface> women(List<Source> sources) {
        gather(sources);
        Map<String, Surface> found = new TreeMap<>();
        gathered.drain(entry -> {
            for (Shape shape : List.of(Shape.SQUARE, Shape.VERTICAL)) {
                Series series = entry.series().get(new Slot(shape, Quantity.WOMEN, Slot.ALL));
                if (series != null) {
                    found.computeIfAbsent(
                            entry.code(),
                            code -> AgeGrid.of(series, shape, Quantity.WOMEN, code, context)
                                    .surface(series, Quantity.WOMEN));
                }
            }
        });
        Report report = context.findings().report();
        if (report.hasErrors()) {
            throw new BadInputException(String.join("\n", report.errors()));
        }
        return found;
    }

    private void gather(List<Source> sources) {
        new Inputs(
                        context.budget(),
                        context.findings(),
                        input -> providers.addAll(Tables.read(input, context, gathered)))
                .read(sources);
    }

    private Reading reading(List<Source> sources) {
        Findings findings = context.findings();
        Map<String, List<Total>> totals = new TreeMap<>();
        List<Source> ofTotals = sources.stream()
                .filter(source -> source.name().endsWith(".csv") && TotalTables.read(source, totals, findings))
                .toList();
        gather(sources.stream().filter(source -> !ofTotals.contains(source)).toList());
        ofTotals.forEach(source -> {
            providers.add(new Provider(source.name(), false, false, ""));
            usedFiles.add(source.name());
        });
        Map<String, TotalSeries> series = new TreeMap<>();
        totals.forEach((code, list) -> series.put(code, new TotalSeries(list)));
        for (String column : context.choices().select().keySet()) {
            if (!providers.isEmpty() && !context.selected().contains(column)) {
                throw new BadInputException(
                        "No table has the column " + Words.quoted(column) + " that --select names.");
            }
        }
        gathered.drain(this::assemble);
        if (populations.isEmpty() && totals.isEmpty()) {
            throw nothingRead();
        }
        unusableFiles.forEach((code, files) -> findings.add(Finding.inPopulation(
                Finding.Kind.COVERAGE,
                code,
                "left out, because " + Words.listed(files) + " gives it neither rates nor births with women.")));
        providers.stream()
                .filter(provider -> !usedFiles.contains(provider.file()))
                .forEach(provider ->
                        findings.ignore(provider.file(), "adds nothing that can be used to the other files"));
        List<Provider> used = providers.stream()
                .filter(provider -> usedFiles.contains(provider.file()))
                .toList();
        return new Reading(
                new Release(populations, Supplements.NONE.withTotals(series)),
                dates,
                used.stream().allMatch(Provider::hfdLayout),
                isSimulated(used),
                used.stream()
                        .map(Provider::citation)
                        .filter(citation -> !citation.isEmpty())
                        .distinct()
                        .collect(Collectors.joining("; ")),
                used.stream().map(Provider::file).distinct().toList(),
                findings.ignored(),
                findings.notes(),
                findings.report());
    }

    private void assemble(Gathered.Entry entry) {
        Assembly assembly = new Assembly(entry, context);
        Population population = assembly.population();
        if (population == null) {
            unusableFiles.put(
                    entry.code(),
                    entry.series().values().stream().map(Series::file).collect(Collectors.toCollection(TreeSet::new)));
            return;
        }
        Validation.check(population, context.findings());
        populations.add(population);
        for (Series series : assembly.used()) {
            usedFiles.addAll(series.files());
            LocalDate date = series.date();
            if (date != null) {
                dates.merge(entry.code(), date, (one, other) -> one.isAfter(other) ? one : other);
            }
        }
    }

    private static boolean isSimulated(List<Provider> used) {
        Optional<Provider> simulated = used.stream().filter(Provider::simulated).findFirst();
        Optional<Provider> real =
                used.stream().filter(provider -> !provider.simulated()).findFirst();
        if (simulated.isPresent() && real.isPresent()) {
            throw new BadInputException(simulated.get().file() + " is simulated and "
                    + real.get().file() + " is not. Simulated and real data are kept apart.");
        }
        return simulated.isPresent();
    }

    private BadInputException nothingRead() {
        Report report = context.findings().report();
        if (report.hasErrors()) {
            return new BadInputException(String.join("\n", report.errors()));
        }
        if (!unusableFiles.isEmpty()) {
            Set<String> files =
                    unusableFiles.values().stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new));
            return new BadInputException(Words.listed(files) + ": there are no rates for "
                    + Words.listed(unusableFiles.keySet()) + ". Give rates (HFD's asfrRR), or births together with"
                    + " women (birthsRR and exposRR) of the same population and Lexis shape. If the values are rates,"
                    + " set --content rates; if the files' names tell the populations apart wrongly, set --name.");
        }
        List<String> ignored = context.findings().ignored();
        return new BadInputException("No fertility rates by age were found."
                + (ignored.isEmpty() ? " There are no files." : " Ignored: ")
                + ignored.stream().limit(20).collect(Collectors.joining("; "))
                + (ignored.size() > 20 ? "; and " + (ignored.size() - 20) + " more" : ""));
    }
}

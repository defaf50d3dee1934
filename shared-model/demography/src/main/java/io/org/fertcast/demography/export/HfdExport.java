package org.fertcast.demography.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.hfd.HfdLayout;
import org.fertcast.demography.table.Numbers;

/** Writes forecasts and observations in HFD's layout. The title line holds the data version, source and warnings. */
final class HfdExport {
    private HfdExport() {}

    /** Writes the forecasts as one file. Each population must have one forecast, all with the same age definition. */
    static void forecast(List<Forecast> forecasts, ExportOptions options, Credit credit, Writer out)
            throws IOException {
        Forecast first = forecasts.get(0);
        HfdLayout file = Labels.definition(first, options.measure()) == AgeDefinition.COMPLETED
                ? HfdLayout.ASFR_RR
                : HfdLayout.ASFR_VV;
        int lastOrigin = forecasts.stream().mapToInt(Forecast::origin).max().orElseThrow();
        file.write(
                forecasts.stream()
                        .map(forecast -> population(forecast, options))
                        .toList(),
                title(
                        credit,
                        "Fertcast forecast by " + first.provenance().name(),
                        Labels.warning(forecasts, credit.warnings()),
                        lastOrigin),
                out);
    }

    /** Writes the observations as a zip with each of HFD's files for which there are values. */
    static void observed(List<Population> populations, Credit credit, OutputStream out) throws IOException {
        int lastYear = populations.stream()
                .mapToInt(one -> one.rates().lastYear())
                .max()
                .orElseThrow();
        HfdLayout.Title title = title(credit, "Exported from Fertcast", "", lastYear);
        ZipOutputStream zip = new ZipOutputStream(out);
        Writer text = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8));
        for (HfdLayout file : HfdLayout.values()) {
            if (file.hasValues(populations)) {
                ZipEntry entry = new ZipEntry(file.fileName());
                entry.setTimeLocal(title.date().atStartOfDay());
                zip.putNextEntry(entry);
                file.write(populations, title, text);
                text.flush();
            }
        }
        zip.finish();
        zip.flush();
    }

    /**
     * Makes a file's title. Undated data are dated to the day after their last year, so that the same data always give
     * the same file.
     */
    private static HfdLayout.Title title(Credit credit, String what, String warning, int lastYear) {
        return new HfdLayout.Title(
                credit.simulated() ? "Simulated data: " : "",
                ". " + what + ", release " + credit.release() + ". Rates are per woman. "
                        + plain(warning.isEmpty() ? "" : warning + " ") + "Source: " + plain(credit.source()),
                Objects.requireNonNullElse(credit.lastModified(), LocalDate.of(lastYear + 1, 1, 1)));
    }

    /**
     * Makes a text safe to open in a spreadsheet, by removing any =, +, - or at sign from the start of each word. A
     * spreadsheet may split the line into cells, and would read a cell with such a start as a formula.
     */
    private static String plain(String text) {
        return text.replaceAll("\\s+", " ").replaceAll("(?<=^|[ ,;|\"])[=+@-]+", "");
    }

    /**
     * Wraps the point forecast of the rates in a {@link Population}, so that it can be written like observed data. The
     * rates are rounded to the digits that every other output shows.
     */
    private static Population population(Forecast forecast, ExportOptions options) {
        double[][] central = forecast.central(options.measure());
        double[][] rates = options.yearsOf(forecast)
                .mapToObj(year -> Arrays.stream(central[year - forecast.origin() - 1])
                        .map(rate -> Double.parseDouble(Numbers.format(rate)))
                        .toArray())
                .toArray(double[][]::new);
        Surface surface = new Surface(
                options.yearsOf(forecast).min().orElseThrow(),
                AgeGroups.single(forecast.ages().first(), forecast.ages().last()),
                rates);
        String code = forecast.provenance().population();
        return new Population(
                code,
                code,
                Labels.definition(forecast, options.measure()),
                LexisTable.ofRates(surface),
                null,
                List.of());
    }
}

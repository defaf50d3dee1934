package org.fertcast.cli.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.demography.table.ForecastTable;

/** Checks that the command, the services, the exports and the report give the same numbers. */
final class EdgesAgree implements Statement {
    private static final int EXPORTED_PATHS = 3;

    @Override
    public void check(Trial trial) {
        trial.forecasts(trial.draw.asked())
                .forEach((place, forecast) -> assertSameLines(
                        trial.command().succeeded().lines(place),
                        served(trial, forecast),
                        "the command, and the services' table: " + trial.command()));
        trial.subject().ifPresent(place -> {
            if (trial.takes("export", 0.1)) {
                checkExport(trial, place);
            }
            trial.report().ifPresent(report -> checkReport(trial, place, report));
        });
    }

    /** Checks that two lists of lines are equal. A failure shows only the first line that differs. */
    static void assertSameLines(List<String> actual, List<String> expected, String what) {
        for (int line = 0; line < Math.min(actual.size(), expected.size()); line++) {
            assertThat(actual.get(line)).as("a line of %s", what).isEqualTo(expected.get(line));
        }
        assertThat(actual.size()).as("the number of lines of %s", what).isEqualTo(expected.size());
    }

    private static List<String> served(Trial trial, Forecast forecast) {
        ForecastTable.Filter filter = new ForecastTable.Filter(
                Set.copyOf(trial.measures), trial.draw.yearsAhead(), trial.draw.years.orElse(null), null);
        StringWriter csv = new StringWriter();
        try {
            CsvOutput.write(
                    trial.showsStatus()
                            ? ForecastTable.withStatus(forecast, filter, null)
                            : ForecastTable.of(Stream.of(forecast), filter),
                    csv);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return csv.toString().lines().skip(1).toList();
    }

    private static void checkExport(Trial trial, String place) {
        Draw draw = trial.draw;
        List<String> words = trial.files.requestWithTarget(List.of(place));
        draw.years.ifPresent(years -> words.add("--year=" + years));
        Printed export = Printed.by("export", words, "--format=paths", "--measure=births", "--paths=" + EXPORTED_PATHS)
                .succeeded();
        List<double[][]> births = trial.pointAndPaths(place, Measure.BIRTHS_BY_AGE);
        int last = Math.min(draw.yearsAsked().last(), draw.origin + Math.min(draw.yearsAhead(), births.get(0).length));
        List<Map<String, String>> rows = export.rows();
        assertThat(rows.size())
                .as("the number of rows of %s", export)
                .isEqualTo(EXPORTED_PATHS * (last - draw.yearsAsked().first() + 1));
        for (Map<String, String> row : rows) {
            Grids.assertClose(
                    Double.parseDouble(row.get("value")),
                    Grids.total(births.get(Integer.parseInt(row.get("path")))[
                            Integer.parseInt(row.get("year")) - draw.origin - 1]),
                    "The row " + row + " and the services' path, in " + export);
        }
    }

    private static void checkReport(Trial trial, String place, Printed report) {
        Draw draw = trial.draw;
        Forecast forecast = trial.services.forecast(place).orElseThrow();
        int shown = 0;
        for (int year = draw.origin + 1; year <= draw.origin + draw.yearsAhead(); year++) {
            List<String> cells = Sentences.reportRow(report.out(), year);
            if (!cells.isEmpty()) {
                shown++;
                assertThat(List.of(cells.get(0), cells.get(4)))
                        .as("the TFR and births of %d in %s", year, report)
                        .isEqualTo(rounded(forecast, year));
            }
        }
        assertThat(shown).as("the key years in %s", report).isPositive();
        int year = draw.origin + Math.min(10, draw.yearsAhead());
        trial.forecasts(draw.places.parts(place)).forEach((part, ofPart) -> {
            List<String> cells = Sentences.reportRow(report.out(), part);
            assertThat(cells).as("the row of %s in %s", part, report).isNotEmpty();
            assertThat(List.of(cells.get(0), cells.get(3)))
                    .as("the TFR and births of %s in %s", part, report)
                    .isEqualTo(rounded(ofPart, year));
        });
    }

    /** The TFR and the births of a year, as a report rounds them. */
    private static List<String> rounded(Forecast forecast, int year) {
        double tfr = forecast.bands(Measure.TFR).orElseThrow().at(year)[0];
        String births = forecast.bands(Measure.BIRTHS)
                .filter(bands -> bands.years().contains(year))
                .map(bands -> new BigDecimal(bands.at(year)[0]).round(new MathContext(3)))
                .map(digits -> String.format(Locale.ROOT, "%,.0f", digits.doubleValue()))
                .orElse("");
        return List.of(String.format(Locale.ROOT, "%.2f", tfr), births);
    }
}

package org.fertcast.demography.export;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.jspecify.annotations.Nullable;

/** Builds the tables that export a forecast's sample paths, which are numbered from 1. */
final class PathTable {
    private static final List<String> COLUMNS = List.of(
            "population",
            "method",
            "origin",
            "measure",
            "path",
            "year",
            "age",
            "value",
            "unit",
            "age_definition",
            "release");

    private interface RowMaker {
        /** Makes the row for one value of a sample path. {@code age} is null for a summary measure such as the TFR. */
        Row row(int path, int year, @Nullable Integer age, double value);
    }

    private PathTable() {}

    static Table paths(List<Forecast> forecasts, ExportOptions options, Credit credit) {
        Measure measure = options.measure();
        return new Table(COLUMNS, forecasts.stream().flatMap(forecast -> {
            Provenance of = forecast.provenance();
            String definition = Labels.id(Labels.definition(forecast, measure));
            return rows(
                    forecast,
                    options,
                    (path, year, age, value) -> Row.of(
                            of.population(),
                            of.name(),
                            of.origin(),
                            measure.id(),
                            path,
                            year,
                            age,
                            value,
                            Labels.unit(measure),
                            definition,
                            credit.release()));
        }));
    }

    /**
     * Builds the table of TFR paths that bayesPop reads. {@code unCodes} maps population codes to UN location codes.
     */
    static Table bayesPop(List<Forecast> forecasts, ExportOptions options, Map<String, Integer> unCodes) {
        return new Table(
                List.of("LocID", "Year", "Trajectory", "TF"),
                forecasts.stream()
                        .flatMap(forecast -> rows(
                                forecast,
                                options,
                                (path, year, age, value) ->
                                        Row.of(unCodes.get(forecast.provenance().population()), year, path, value))));
    }

    private static Stream<Row> rows(Forecast forecast, ExportOptions options, RowMaker maker) {
        boolean byAge = options.measure().isByAge();
        Measure parts = options.measure() == Measure.BIRTHS ? Measure.BIRTHS_BY_AGE : Measure.ASFR;
        int reach = forecast.central(byAge ? options.measure() : parts).length;
        int[] years = options.yearsOf(forecast)
                .filter(year -> year <= forecast.origin() + reach)
                .toArray();
        AtomicInteger drawn = new AtomicInteger();
        return forecast.paths(byAge ? options.measure() : parts, options.pathCount())
                .mapMulti((rates, rows) -> {
                    int path = drawn.incrementAndGet();
                    for (int year : years) {
                        double[] schedule = rates[year - forecast.origin() - 1];
                        if (byAge) {
                            for (int x = 0; x < schedule.length; x++) {
                                rows.accept(
                                        maker.row(path, year, forecast.ages().first() + x, schedule[x]));
                            }
                        } else {
                            rows.accept(maker.row(
                                    path, year, null, Arrays.stream(schedule).sum()));
                        }
                    }
                });
    }
}

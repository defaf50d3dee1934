package org.fertcast.demography.export;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.jspecify.annotations.Nullable;

/** Builds the table of forecast quantiles in Hubverse's model output format. The point forecast is the 0.5 quantile. */
final class QuantileTable {
    private static final List<String> COLUMNS = List.of(
            "model_id",
            "location",
            "origin",
            "target",
            "year",
            "age",
            "unit",
            "age_definition",
            "release",
            "output_type",
            "output_type_id",
            "value");
    private static final SortedMap<Double, String> BANDS = new TreeMap<>(Map.of(
            0.025, "lo95", 0.05, "lo90", 0.1, "lo80", 0.25, "lo50", 0.5, "point", 0.75, "hi50", 0.9, "hi80", 0.95,
            "hi90", 0.975, "hi95"));

    private QuantileTable() {}

    static Table of(List<Forecast> forecasts, ExportOptions options, Credit credit) {
        ForecastTable.Filter filter =
                new ForecastTable.Filter(options.measures(), options.horizon(), options.years(), null, options.width());
        return new Table(
                COLUMNS,
                forecasts.stream()
                        .flatMap(forecast -> ForecastTable.of(Stream.of(forecast), filter)
                                .rows()
                                .flatMap(row -> quantiles(forecast, row, credit))));
    }

    private static Stream<Row> quantiles(Forecast forecast, Row row, Credit credit) {
        Provenance of = forecast.provenance();
        Measure measure = Measure.of(String.valueOf(cell(row, "measure")));
        return BANDS.entrySet().stream()
                .filter(band -> cell(row, band.getValue()) != null)
                .map(band -> Row.of(
                        Labels.modelId(of),
                        of.population(),
                        of.origin(),
                        measure.id(),
                        cell(row, "year"),
                        cell(row, "age"),
                        Labels.unit(measure),
                        Labels.id(Labels.definition(forecast, measure)),
                        credit.release(),
                        "quantile",
                        band.getKey(),
                        cell(row, band.getValue())));
    }

    private static @Nullable Object cell(Row row, String column) {
        return row.cells().get(ForecastTable.COLUMNS.indexOf(column));
    }
}

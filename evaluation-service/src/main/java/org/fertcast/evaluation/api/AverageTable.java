package org.fertcast.evaluation.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.score.Metrics;
import org.fertcast.demography.score.Scoring;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.ScoreTable;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.summary.Averages;
import org.fertcast.evaluation.summary.BacktestSummaries;

/** Builds the rows of a {@link ScoreTable} that average over all populations, from the stored backtest summaries. */
final class AverageTable {
    private AverageTable() {}

    /**
     * Returns the table of backtest scores averaged over populations, or empty if the summed errors for a requested
     * measure, such as the TFR, are not available yet.
     */
    static Optional<Table> of(
            Function<Measure, Optional<BacktestSummaries.View>> summaries,
            Set<String> methods,
            ScoreTable.Filter filter) {
        Map<Measure, Averages> byMeasure = new LinkedHashMap<>();
        for (Measure measure : Scoring.MEASURES) {
            if (filter.measures().isEmpty() || filter.measures().contains(measure)) {
                BacktestSummaries.View view = summaries.apply(measure).orElse(null);
                if (view == null) {
                    return Optional.empty();
                }
                byMeasure.put(measure, view.averages().apply(methods));
            }
        }
        return Optional.of(new Table(
                ScoreTable.COLUMNS,
                methods.stream()
                        .sorted()
                        .flatMap(method -> Averages.POPULATIONS.stream()
                                .filter(filter.populations()::contains)
                                .flatMap(average -> byMeasure.entrySet().stream()
                                        .flatMap(measure -> rows(
                                                method, average, measure.getKey(), measure.getValue(), filter))))));
    }

    private static Stream<Row> rows(
            String method, String average, Measure measure, Averages averages, ScoreTable.Filter filter) {
        List<String> metrics = Metrics.ids().stream()
                .filter(id -> filter.metrics().isEmpty() || filter.metrics().contains(id))
                .toList();
        return IntStream.rangeClosed(1, Math.min(filter.horizon(), Forecaster.LONGEST_HORIZON))
                .boxed()
                .flatMap(horizon -> averages.get(method, average, horizon, metrics).stream()
                        .flatMap(values -> IntStream.range(0, metrics.size())
                                .filter(i -> Double.isFinite(values.metrics().get(i)))
                                .mapToObj(i -> Row.of(
                                        method,
                                        average,
                                        measure.id(),
                                        horizon,
                                        metrics.get(i),
                                        values.metrics().get(i),
                                        values.count()))));
    }
}

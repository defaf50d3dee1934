package org.fertcast.evaluation.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.score.Metrics;
import org.fertcast.demography.score.Scores;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.summary.Averages;
import org.fertcast.evaluation.summary.BacktestSummaries;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;

/**
 * Publishes gauges of the backtests' accuracy in each dataset's current release, averaged over all populations, at a
 * few horizons.
 */
@Singleton
final class AccuracySurvey implements Survey {
    private static final List<Integer> HORIZONS = List.of(1, 5, 10, 20);
    private static final List<Measure> MEASURES = List.of(Measure.ASFR, Measure.TFR);
    private static final List<String> METRICS = List.of("mafe", Metrics.SKILL, "coverage80", "coverage95");

    private final Catalog catalog;
    private final BacktestSummaries backtests;
    private final Gauges error;
    private final Gauges skill;
    private final Gauges coverage;

    /**
     * The backtest accuracy, averaged over populations, of each dataset's last version whose jobs have finished, by
     * dataset name. The gauges show it until the next version's jobs finish.
     */
    private final Map<String, Map<Measure, Averages>> shown = new HashMap<>();

    AccuracySurvey(Catalog catalog, BacktestSummaries backtests, MeterRegistry meters) {
        this.catalog = catalog;
        this.backtests = backtests;
        error = new Gauges(meters, "fertcast.forecast.error", "Mean absolute error of the backtests");
        skill = new Gauges(meters, "fertcast.forecast.skill", "1 - error / the error of frozen rates");
        coverage = new Gauges(meters, "fertcast.forecast.coverage", "Share of observations inside the band");
    }

    @Override
    public void refresh() {
        Set<String> routine = JobFilter.routineMethods();
        List<ReleasePublished> releases = catalog.currentReleases();
        shown.keySet()
                .retainAll(releases.stream().map(ReleasePublished::dataset).toList());
        for (ReleasePublished release : releases) {
            MEASURES.forEach(measure -> backtests
                    .ofFinished(release, measure)
                    .ifPresent(view -> shown.computeIfAbsent(release.dataset(), dataset -> new HashMap<>())
                            .put(measure, view.averages().apply(routine))));
        }
        shown.forEach((dataset, byMeasure) -> byMeasure.forEach((measure, averages) -> {
            for (String method : routine) {
                HORIZONS.forEach(horizon -> averages.get(method, Scores.ALL, horizon, METRICS)
                        .ifPresent(values -> add(
                                values.metrics(),
                                List.of(
                                        "dataset",
                                        dataset,
                                        "method",
                                        method,
                                        "measure",
                                        measure.id(),
                                        "horizon",
                                        horizon.toString()))));
            }
        }));
        List.of(error, skill, coverage).forEach(Gauges::publish);
    }

    private void add(List<Double> values, List<String> labels) {
        add(error, values.get(0), labels);
        add(skill, values.get(1), labels);
        add(coverage, values.get(2), labels, "level", "80");
        add(coverage, values.get(3), labels, "level", "95");
    }

    private static void add(Gauges gauges, double value, List<String> labels, String... more) {
        if (Double.isFinite(value)) {
            gauges.add(value, Stream.concat(labels.stream(), Stream.of(more)).toArray(String[]::new));
        }
    }
}

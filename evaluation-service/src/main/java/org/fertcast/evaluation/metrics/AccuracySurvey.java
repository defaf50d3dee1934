package org.fertcast.evaluation.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.score.Metrics;
import org.fertcast.demography.score.Scoreboard;
import org.fertcast.demography.score.Scores;
import org.fertcast.demography.score.Scoring;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.RunStatus;
import org.fertcast.evaluation.run.Runs;
import org.fertcast.evaluation.score.ScoreCards;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;

/** The backtests' accuracy in each dataset's current release: the population ALL of the scores, at a few horizons. */
@Singleton
final class AccuracySurvey implements Survey {
    private static final List<Integer> HORIZONS = List.of(1, 5, 10, 20);
    private static final List<Measure> MEASURES = List.of(Measure.ASFR, Measure.TFR);
    private static final List<String> LEVELS = List.of("80", "95");

    private final Catalog catalog;
    private final Runs runs;
    private final ScoreCards cards;
    private final Gauges error;
    private final Gauges skill;
    private final Gauges coverage;
    private List<RunStatus> shown = List.of();

    AccuracySurvey(EvaluationStore store, Runs runs, ScoreCards cards, MeterRegistry meters) {
        this.catalog = store.catalog();
        this.runs = runs;
        this.cards = cards;
        error = new Gauges(meters, "fertcast.forecast.error", "Mean absolute error of the backtests");
        skill = new Gauges(meters, "fertcast.forecast.skill", "1 - error / the error of frozen rates");
        coverage = new Gauges(meters, "fertcast.forecast.coverage", "Share of observations inside the band");
    }

    /** Reading every score is costly, so it is done only when a run has ended. Until then the last figures stand. */
    @Override
    public void refresh() {
        List<ReleasePublished> releases = catalog.currentReleases();
        List<RunStatus> states =
                releases.stream().map(release -> runs.status(release.id())).toList();
        if (states.equals(shown) || !states.stream().allMatch(RunStatus::done)) {
            return;
        }
        try {
            releases.forEach(this::measure);
            shown = states;
        } finally {
            List.of(error, skill, coverage).forEach(Gauges::publish);
        }
    }

    private void measure(ReleasePublished release) {
        Set<String> routine = JobFilter.routineMethods();
        List<RunJob> jobs = runs.jobs(release.id(), JobFilter.backtests(Set.of(), routine, null));
        Scoreboard board = Scoreboard.of(
                cards.byPopulation(release, jobs, Scoring.Scope.ALL),
                routine,
                Set.copyOf(MEASURES),
                Collections.max(HORIZONS),
                null);
        for (Measure measure : MEASURES) {
            Scores scores = board.scores(measure, null);
            board.methods()
                    .forEach(method ->
                            HORIZONS.forEach(horizon -> add(scores, release.dataset(), method, measure, horizon)));
        }
    }

    private void add(Scores scores, String dataset, String method, Measure measure, int horizon) {
        Function<String, Optional<Double>> value =
                metric -> scores.get(method, Scores.ALL, horizon, metric).map(Scores.Score::value);
        List<String> labels = List.of(
                "dataset", dataset, "method", method, "measure", measure.id(), "horizon", Integer.toString(horizon));
        value.apply("mafe").ifPresent(found -> error.add(found, labels.toArray(String[]::new)));
        value.apply(Metrics.SKILL).ifPresent(found -> skill.add(found, labels.toArray(String[]::new)));
        for (String level : LEVELS) {
            String[] withLevel =
                    Stream.concat(labels.stream(), Stream.of("level", level)).toArray(String[]::new);
            value.apply("coverage" + level).ifPresent(found -> coverage.add(found, withLevel));
        }
    }
}

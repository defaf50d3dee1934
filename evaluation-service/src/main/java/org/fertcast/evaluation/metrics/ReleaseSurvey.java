package org.fertcast.evaluation.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.evaluation.run.RunStatus;
import org.fertcast.evaluation.run.Runs;
import org.fertcast.events.JobKind;
import org.fertcast.events.ReleasePublished;

/** How fresh each dataset's current release is, and how far and how fast its run has come. */
@Singleton
final class ReleaseSurvey implements Survey {
    private final EvaluationStore store;
    private final Runs runs;
    private final Gauges age;
    private final Gauges lastYear;
    private final Gauges jobs;
    private final Gauges delay;

    ReleaseSurvey(EvaluationStore store, Runs runs, MeterRegistry meters) {
        this.store = store;
        this.runs = runs;
        age = new Gauges(
                meters, "fertcast.data.age.seconds", "Time since the data were last modified, or received if undated");
        lastYear = new Gauges(meters, "fertcast.data.last.year", "The latest year observed in any population");
        jobs = new Gauges(meters, "fertcast.run.jobs", "Jobs of the current release, by state");
        delay = new Gauges(
                meters,
                "fertcast.release.to.forecast.seconds",
                "Time from the upload to the last result, or to now while some are pending");
    }

    @Override
    public void refresh() {
        try {
            store.catalog().currentReleases().forEach(this::measure);
        } finally {
            List.of(age, lastYear, jobs, delay).forEach(Gauges::publish);
        }
    }

    private void measure(ReleasePublished release) {
        String dataset = release.dataset();
        Instant modified = release.lastModified()
                .map(day -> day.atStartOfDay(ZoneOffset.UTC).toInstant())
                .orElse(release.receivedAt());
        age.add(
                Duration.between(modified, Instant.now()).toSeconds(),
                "dataset",
                dataset,
                "simulated",
                Boolean.toString(release.simulated()));
        lastYear.add(
                release.populations().stream()
                        .mapToInt(ReleasePublished.Entry::lastYear)
                        .max()
                        .orElse(0),
                "dataset",
                dataset);

        RunStatus run = runs.status(release.id());
        Map.of(
                        "computed",
                        run.computed(),
                        "reused",
                        run.reused(),
                        "skipped",
                        run.skipped(),
                        "failed",
                        run.failed(),
                        "pending",
                        run.pending())
                .forEach((state, count) -> jobs.add(count, "dataset", dataset, "state", state));
        delay.add(secondsUntilSettled(release, JobKind.CURRENT), "dataset", dataset, "forecasts", "current");
        delay.add(secondsUntilSettled(release, JobKind.BACKTEST), "dataset", dataset, "forecasts", "backtest");
    }

    /** Of the first plan, the one that the upload set off. It is 0 if every result was known before. */
    private double secondsUntilSettled(ReleasePublished release, JobKind kind) {
        return store.database()
                .call(transaction -> transaction.first(
                        """
                select greatest(0, extract(epoch from max(coalesce(r.arrived_at, now())) - cast(? as timestamptz)))
                from run_job j left join result r on r.job = j.job
                where j.release = ? and j.kind = ? and j.revision = 1""", row -> row.getDouble(1), release.receivedAt(), release.id(), kind.name()))
                .orElse(0.0);
    }
}

package org.fertcast.evaluation.metrics;

import static org.fertcast.evaluation.store.Await.await;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fertcast.evaluation.run.RunProgress;
import org.fertcast.evaluation.run.RunRepository;
import org.fertcast.evaluation.run.RunStatus;
import org.fertcast.events.JobKind;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;

/**
 * Publishes monitoring gauges of the age of each dataset's current version, and of the progress and duration of the
 * forecast jobs for that version.
 */
@Singleton
final class ReleaseSurvey implements Survey {
    private final Catalog catalog;
    private final RunProgress progress;
    private final RunRepository runs;
    private final Gauges age;
    private final Gauges lastYear;
    private final Gauges jobs;
    private final Gauges delay;

    ReleaseSurvey(Catalog catalog, RunProgress progress, RunRepository runs, MeterRegistry meters) {
        this.catalog = catalog;
        this.progress = progress;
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
        // If the database fails, the gauges keep their values, so that the alerts that rest on them do not resolve.
        List<Gauges> all = List.of(age, lastYear, jobs, delay);
        all.forEach(Gauges::discard);
        catalog.currentReleases().forEach(this::measure);
        all.forEach(Gauges::publish);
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

        RunStatus run = await(progress.recent(release.id()));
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
                        run.reason() == null ? run.pending() : 0L)
                .forEach((state, count) -> jobs.add(count, "dataset", dataset, "state", state));
        // The time from upload to results is not reported if the system gave up on the release's jobs, for example
        // because they kept crashing the process. That case has an alert of its own.
        for (JobKind kind : run.reason() == null ? List.of(JobKind.CURRENT, JobKind.BACKTEST) : List.<JobKind>of()) {
            delay.add(
                    await(runs.secondsUntilResults(release.id(), kind)),
                    "dataset",
                    dataset,
                    "forecasts",
                    kind.name().toLowerCase(Locale.ROOT));
        }
    }
}

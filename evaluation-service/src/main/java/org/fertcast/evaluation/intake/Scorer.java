package org.fertcast.evaluation.intake;

import static org.fertcast.evaluation.store.Await.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.score.Scoring;
import org.fertcast.evaluation.run.PlanRepository;
import org.fertcast.evaluation.run.RunRepository;
import org.fertcast.evaluation.store.ResultRow;
import org.fertcast.evaluation.store.ScoreRepository;
import org.fertcast.evaluation.store.ScoreRow;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.evaluation.store.SummaryRepository;
import org.fertcast.evaluation.store.Worker;
import org.fertcast.evaluation.summary.StoredHeadlines;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.JobClock;
import org.fertcast.support.catalog.Catalog;
import org.jboss.logging.Logger;

/**
 * Computes each forecast's errors against the observations of every release (one version of a dataset) whose jobs
 * include it, and marks the jobs as needing no more work. Events only say which jobs to examine. The database says
 * which errors are missing, so the order of events does not matter, and a reused forecast is scored against newly
 * observed years.
 */
@Singleton
public final class Scorer {
    private static final Logger LOG = Logger.getLogger(Scorer.class);
    private static final int BATCH = 512;
    private static final Duration SWEEP_EVERY = Duration.ofSeconds(15);

    private record Scored(ScoreRow row, List<SummaryRepository.Summary> headlines) {}

    private final RunRepository runs;
    private final PlanRepository plans;
    private final StoredResults results;
    private final ScoreRepository scores;
    private final SummaryRepository summaries;
    private final Catalog catalog;
    private final RunFinisher finisher;
    private final MeterRegistry meters;
    private final JobQueue queue = new JobQueue();
    private final AtomicBoolean sweepWanted = new AtomicBoolean(true);
    private final Worker worker = new Worker("scorer", Duration.ofMillis(300), this::catchUp);
    private boolean failuresDeleted;
    private long lastSweep = System.nanoTime();

    Scorer(
            RunRepository runs,
            PlanRepository plans,
            StoredResults results,
            ScoreRepository scores,
            SummaryRepository summaries,
            Catalog catalog,
            RunFinisher finisher,
            MeterRegistry meters) {
        this.runs = runs;
        this.plans = plans;
        this.results = results;
        this.scores = scores;
        this.summaries = summaries;
        this.catalog = catalog;
        this.finisher = finisher;
        this.meters = meters;
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    void stop(@Observes ShutdownEvent event) {
        worker.stop();
    }

    /**
     * Asks the scorer to examine these jobs, whose results were just stored. This is cheaper than {@link #lookAtAll},
     * whose cost grows with the run.
     */
    void lookAt(List<String> jobs) {
        queue.add(jobs);
        worker.wake();
    }

    /**
     * Asks the scorer to examine all jobs that are not yet marked as needing no more work, because a new list of jobs
     * or new observations can make any of them due for scoring.
     */
    void lookAtAll() {
        sweepWanted.set(true);
        worker.wake();
    }

    /**
     * Wakes the scorer because a client is waiting for a release's jobs to finish, and another replica may have left
     * some of their forecasts unscored.
     */
    public void nudge() {
        worker.wake();
    }

    /**
     * Computes and stores the errors of the forecasts that have not yet been compared with the observations, and
     * returns the longest time to wait before the next call. The wait is short while any release of the data has
     * unfinished jobs, to pick up results that another replica stored before it died.
     */
    public Duration catchUp() {
        boolean complete = false;
        try {
            if (!failuresDeleted) {
                // Failed scores are retried once after each start, since a new version may have fixed the cause.
                await(scores.deleteFailures());
                failuresDeleted = true;
            }
            List<String> jobs;
            do {
                sweepIfDue();
                jobs = queue.take(BATCH);
                if (!jobs.isEmpty()) {
                    score(jobs);
                    await(plans.settle(jobs));
                }
                finisher.wake();
            } while (jobs.size() == BATCH);
            complete = true;
        } finally {
            if (!complete) {
                sweepWanted.set(true);
            }
        }
        return await(runs.unfinished()).isEmpty() ? Worker.WHEN_IDLE : SWEEP_EVERY;
    }

    private void sweepIfDue() {
        if (sweepWanted.getAndSet(false) || System.nanoTime() - lastSweep >= SWEEP_EVERY.toNanos()) {
            lastSweep = System.nanoTime();
            queue.add(await(runs.unsettledWithResult()));
        }
    }

    private void score(List<String> jobs) {
        await(runs.unscored(jobs)).stream()
                .collect(Collectors.groupingBy(RunRepository.Unscored::release))
                .forEach((id, due) -> catalog.find(id).ifPresent(release -> score(release, due)));
    }

    /** Scores the forecasts against a release in parallel, since some methods must simulate their bands again. */
    private void score(ReleasePublished release, List<RunRepository.Unscored> due) {
        Map<String, RunRepository.Unscored> byJob =
                due.stream().collect(Collectors.toMap(RunRepository.Unscored::job, one -> one));
        List<Scored> scored = results.computed(List.copyOf(byJob.keySet())).toList().parallelStream()
                .map(result -> score(result, release, Objects.requireNonNull(byJob.get(result.job()))))
                .toList();
        await(summaries.save(
                scored.stream().flatMap(one -> one.headlines().stream()).toList()));
        await(scores.save(scored.stream().map(Scored::row).toList()));
    }

    private Scored score(ResultRow result, ReleasePublished release, RunRepository.Unscored due) {
        ReleasePublished.Entry entry = Catalog.entry(release, due.population());
        Population observed = catalog.load(entry);
        ScoreRow.Key key = new ScoreRow.Key(result.job(), entry.hash());
        try {
            JobClock clock = new JobClock(meters, "score");
            Forecast forecast = result.forecast();
            String method = forecast.provenance().method();
            Scored scored = new Scored(
                    ScoreRow.of(key, Scoring.score(forecast, observed, Scoring.Scope.ALL)),
                    due.current() && method.equals(Methods.preferred().id())
                            ? StoredHeadlines.of(result.job(), forecast, entry.hash(), observed)
                            : List.of());
            clock.computed(method);
            return scored;
        } catch (RuntimeException e) {
            LOG.errorf(e, "Scoring job %s failed", result.job());
            return new Scored(ScoreRow.failed(key, "Scoring failed: " + e), List.of());
        }
    }
}

package org.fertcast.evaluation.score;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.score.Scoring;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.evaluation.store.ResultRow;
import org.fertcast.evaluation.store.Results;
import org.fertcast.evaluation.store.Sessions;
import org.fertcast.events.Packed;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.catalog.Catalog;
import org.jboss.logging.Logger;

/**
 * Scores each forecast against every release whose run holds it, and settles the jobs. It works from what the database
 * lacks and not from events, so their order does not matter, and a reused forecast is scored against new years.
 */
@Singleton
public final class Scorer {
    private static final Logger LOG = Logger.getLogger(Scorer.class);
    private static final int BATCH = 256;
    private static final long LOOK_AGAIN_NANOS = TimeUnit.SECONDS.toNanos(15);

    private record Due(String job, String release, String population) {}

    private final Sessions sessions;
    private final Results results;
    private final Catalog catalog;
    private final MeterRegistry meters;
    private final AtomicBoolean awake = new AtomicBoolean(true);
    private final AtomicBoolean errorsCleared = new AtomicBoolean();
    private final AtomicLong lastLook = new AtomicLong(System.nanoTime());

    Scorer(Sessions sessions, Results results, EvaluationStore store, MeterRegistry meters) {
        this.sessions = sessions;
        this.results = results;
        this.catalog = store.catalog();
        this.meters = meters;
    }

    public void wake() {
        awake.set(true);
    }

    /** It also looks now and then unwoken, for what a replica that has since died recorded. */
    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void catchUp() {
        if (!awake.getAndSet(false) && System.nanoTime() - lastLook.get() < LOOK_AGAIN_NANOS) {
            return;
        }
        lastLook.set(System.nanoTime());
        try {
            if (!errorsCleared.get()) {
                // A new version may mend what could not be scored.
                sessions.update("delete from score where error is not null");
                errorsCleared.set(true);
            }
            int scored;
            do {
                scored = scoreBatch();
                settle();
            } while (scored == BATCH);
        } catch (UnavailableException e) {
            LOG.debugf(e, "Scoring waits");
            wake();
        }
    }

    private int scoreBatch() {
        Map<String, List<Due>> due =
                sessions.list("""
                        select j.job, j.release, j.population
                        from run_job j
                        join result r on r.job = j.job and r.outcome = 'computed'
                        join release_population p on p.release = j.release and p.population = j.population
                        where not j.settled and j.kind <> 'SCHEDULES'
                          and exists (select from observation o where o.hash = p.hash)
                          and not exists (select from score s where s.job = j.job and s.observed = p.hash)
                        limit ?1""", row -> new Due((String) row[0], (String) row[1], (String) row[2]), BATCH).stream()
                        .collect(Collectors.groupingBy(Due::release));
        int scored = 0;
        for (Map.Entry<String, List<Due>> group : due.entrySet()) {
            Optional<ReleasePublished> release = catalog.find(group.getKey());
            if (release.isPresent()) {
                Map<String, String> populations =
                        group.getValue().stream().collect(Collectors.toMap(Due::job, Due::population, (a, b) -> a));
                Object[] rows = results.computed(List.copyOf(populations.keySet()))
                        .map(result -> score(
                                result,
                                Catalog.entry(release.get(), Objects.requireNonNull(populations.get(result.job())))))
                        .toArray();
                sessions.call(session -> session.upsertAll(rows).replaceWith(true));
                scored += group.getValue().size();
            }
        }
        return scored;
    }

    private ScoreRow score(ResultRow result, ReleasePublished.Entry entry) {
        Population observed = catalog.load(entry);
        ScoreRow row = new ScoreRow();
        row.job = result.job();
        row.observed = entry.hash();
        try {
            Timer.Sample clock = Timer.start(meters);
            Forecast forecast = result.forecast();
            row.data = Packed.of(
                            Scoring.score(forecast, observed, Scoring.Scope.ALL).parameters())
                    .bytes();
            clock.stop(meters.timer(
                    "fertcast.jobs",
                    "stage",
                    "score",
                    "method",
                    forecast.provenance().method(),
                    "outcome",
                    "computed"));
        } catch (RuntimeException e) {
            LOG.errorf(e, "Scoring job %s failed", result.job());
            row.error = "Scoring failed: " + e;
        }
        return row;
    }

    /** A failed job stays unsettled, so that a retry's result is taken up. */
    private void settle() {
        sessions.update("""
                update run_job j set settled = true
                from result r, release_population p
                where not j.settled and r.job = j.job and p.release = j.release and p.population = j.population
                  and (r.outcome = 'skipped' or r.outcome = 'computed' and (j.kind = 'SCHEDULES'
                       or exists (select from score s where s.job = j.job and s.observed = p.hash and s.error is null)))""");
    }
}

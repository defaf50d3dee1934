package org.fertcast.evaluation.score;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.fertcast.events.EventJson;
import org.fertcast.events.Packed;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.JobClock;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.catalog.Catalog;
import org.jboss.logging.Logger;

/**
 * Scores each forecast against every release whose run holds it, and settles the jobs. Events only say where to look.
 * What is due follows from the database, so their order does not matter, and a reused forecast is scored against new years.
 */
@Singleton
public final class Scorer {
    private static final Logger LOG = Logger.getLogger(Scorer.class);
    private static final int BATCH = 256;
    private static final long LOOK_AGAIN_NANOS = TimeUnit.SECONDS.toNanos(15);
    private static final String CHOSEN = Sessions.among("j.job", 1);

    private record Due(String job, String release, String population) {}

    private final Sessions sessions;
    private final Results results;
    private final Catalog catalog;
    private final MeterRegistry meters;
    private final Agenda agenda = new Agenda();
    private final AtomicBoolean sweepWanted = new AtomicBoolean(true);
    private final AtomicBoolean errorsCleared = new AtomicBoolean();
    private final AtomicLong lastSweep = new AtomicLong(System.nanoTime());

    Scorer(Sessions sessions, Results results, EvaluationStore store, MeterRegistry meters) {
        this.sessions = sessions;
        this.results = results;
        this.catalog = store.catalog();
        this.meters = meters;
    }

    /** After these jobs' results were stored. Its cost does not grow with the run, as that of a sweep does. */
    public void lookAt(List<String> jobs) {
        agenda.add(jobs);
    }

    /** After a plan or observations were stored, which can make any stored result due. */
    public void lookAtAll() {
        sweepWanted.set(true);
    }

    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void catchUp() {
        try {
            if (!errorsCleared.get()) {
                // A new version may mend what could not be scored.
                sessions.update("delete from score where error is not null");
                errorsCleared.set(true);
            }
            List<String> jobs;
            do {
                sweepIfDue();
                jobs = agenda.take(BATCH);
                if (!jobs.isEmpty()) {
                    score(jobs);
                    settle(jobs);
                }
            } while (jobs.size() == BATCH);
        } catch (UnavailableException e) {
            LOG.debugf(e, "Scoring waits");
            lookAtAll();
        }
    }

    /** It also sweeps now and then unasked, for what a replica that has since died recorded. Current forecasts go first. */
    private void sweepIfDue() {
        if (sweepWanted.getAndSet(false) || System.nanoTime() - lastSweep.get() > LOOK_AGAIN_NANOS) {
            lastSweep.set(System.nanoTime());
            agenda.add(sessions.list("""
                    select j.job, j.kind from run_job j join result r on r.job = j.job
                    where not j.settled and r.outcome <> 'failed'
                    order by j.kind <> 'CURRENT', j.population""", row -> (String) row[0]));
        }
    }

    private void score(List<String> jobs) {
        Map<String, List<Due>> due = sessions
                .list(
                        """
                select distinct j.job, j.release, j.population
                from run_job j
                join result r on r.job = j.job and r.outcome = 'computed'
                join release_population p on p.release = j.release and p.population = j.population
                where not j.settled and j.kind <> 'SCHEDULES'
                  and exists (select from observation o where o.hash = p.hash)
                  and not exists (select from score s where s.job = j.job and s.observed = p.hash)
                  and\s""" + CHOSEN,
                        row -> new Due((String) row[0], (String) row[1], (String) row[2]),
                        EventJson.text(jobs))
                .stream()
                .collect(Collectors.groupingBy(Due::release));
        due.forEach((id, ofOne) -> catalog.find(id).ifPresent(release -> score(release, ofOne)));
    }

    /** On every core, since the bands of some methods have to be drawn again. */
    private void score(ReleasePublished release, List<Due> due) {
        Map<String, String> populations = due.stream().collect(Collectors.toMap(Due::job, Due::population));
        Object[] rows = results.computed(List.copyOf(populations.keySet())).toList().parallelStream()
                .map(result ->
                        score(result, Catalog.entry(release, Objects.requireNonNull(populations.get(result.job())))))
                .toArray();
        sessions.call(session -> session.upsertAll(rows).replaceWith(true));
    }

    private ScoreRow score(ResultRow result, ReleasePublished.Entry entry) {
        Population observed = catalog.load(entry);
        ScoreRow row = new ScoreRow();
        row.job = result.job();
        row.observed = entry.hash();
        try {
            JobClock clock = new JobClock(meters, "score");
            Forecast forecast = result.forecast();
            row.data = Packed.of(
                            Scoring.score(forecast, observed, Scoring.Scope.ALL).parameters())
                    .bytes();
            clock.computed(forecast.provenance().method());
        } catch (RuntimeException e) {
            LOG.errorf(e, "Scoring job %s failed", result.job());
            row.error = "Scoring failed: " + e;
        }
        return row;
    }

    /** A failed job stays unsettled, so that a retry's result is taken up. */
    private void settle(List<String> jobs) {
        sessions.update("""
                update run_job j set settled = true
                from result r, release_population p
                where not j.settled and r.job = j.job and p.release = j.release and p.population = j.population
                  and (r.outcome = 'skipped' or r.outcome = 'computed' and (j.kind = 'SCHEDULES'
                       or exists (select from score s where s.job = j.job and s.observed = p.hash and s.error is null)))
                  and\s""" + CHOSEN, EventJson.text(jobs));
    }
}

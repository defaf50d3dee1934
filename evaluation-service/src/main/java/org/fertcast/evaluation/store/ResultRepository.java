package org.fertcast.evaluation.store;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.method.Methods;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.ForecastProjected;
import org.fertcast.events.JobEnded;
import org.fertcast.events.JobKind;
import org.fertcast.events.MethodFitted;
import org.fertcast.events.ResultsFreed;
import org.fertcast.events.SchedulesFitted;
import org.jspecify.annotations.Nullable;

/**
 * Stores the results of jobs by job id. Only a failure is ever replaced, and a late event cannot bring back a result
 * that was deleted to save space.
 */
@Singleton
public final class ResultRepository {

    private static final String GIVEN =
            Sql.rows("job text, outcome text, attempt integer, reason text, label text, data jsonb")
                    + " where not exists (select from freed_result f where f.job = given.job and f.attempt >= given.attempt)";

    private static final String SAVE_RESULTS = """
            insert into result as old (job, outcome, attempt, reason, label, data)
            select distinct on (job) job, outcome, max(attempt) over (partition by job), reason, label, %s from %s
            order by job, outcome = 'failed', attempt desc
            on conflict (job) do update
            set attempt = greatest(old.attempt, excluded.attempt),
                outcome = case when old.outcome = 'failed' then excluded.outcome else old.outcome end,
                reason = case when old.outcome = 'failed' then excluded.reason else old.reason end,
                label = coalesce(old.label, case when old.outcome = 'failed' then excluded.label end),
                data = coalesce(old.data, case when old.outcome = 'failed' then excluded.data end),
                arrived_at = case when old.outcome = 'failed' then now() else old.arrived_at end
            where excluded.attempt > old.attempt or old.outcome = 'failed' and excluded.outcome <> 'failed'
            """.formatted(Blobs.VALUE, GIVEN);

    private static final String SAVE_FITS = """
            insert into method_fit as old (job, attempt, label, data)
            select distinct on (job) job, attempt, label, %s from %s order by job, attempt desc
            on conflict (job) do update set attempt = excluded.attempt where excluded.attempt > old.attempt
            """.formatted(Blobs.VALUE, GIVEN);

    record Given(
            String job,
            String outcome,
            int attempt,
            @Nullable String reason,
            @Nullable String label,
            Blobs.@Nullable Span data) {}

    private final Transactions transactions;

    ResultRepository(Transactions transactions) {
        this.transactions = transactions;
    }

    /**
     * Returns whether a fit's parameters are stored. Those of backtests are not, except for slow methods: they would
     * double a release's size, and the command line can compute them again.
     */
    public static boolean keeps(MethodFitted event) {
        return event.kind() != JobKind.BACKTEST
                || Methods.get(event.label().recipe().id()).isSlow();
    }

    /** Saves forecasts, fitted schedules, skips and failures in one statement, and returns the ids of their jobs. */
    public Uni<List<String>> saveResults(List<Event> events) {
        Blobs blobs = new Blobs();
        List<Given> rows = events.stream()
                .flatMap(event -> Stream.ofNullable(result(event, blobs)))
                .toList();
        if (rows.isEmpty()) {
            return Uni.createFrom().item(List.of());
        }
        List<Step> statements = new ArrayList<>(
                List.of(Transactions.ADDING, blobs.bind(Sql.of(SAVE_RESULTS).withRows(rows))));
        List<String> retried =
                rows.stream().filter(row -> row.attempt() > 1).map(Given::job).toList();
        if (!retried.isEmpty()) {
            // A user may have retried a job because scoring its forecast failed. The stored scoring error is deleted,
            // so that the forecast is scored again.
            statements.add(session -> StoreQueries.deleteFailedScoresOf(session, AnyOf.texts(retried)));
        }
        return transactions
                .execute(statements.toArray(Step[]::new))
                .replaceWith(rows.stream().map(Given::job).toList());
    }

    public Uni<Void> saveFits(List<MethodFitted> fits) {
        Blobs blobs = new Blobs();
        List<Given> rows = fits.stream()
                .map(fit -> new Given(
                        fit.job(),
                        "computed",
                        fit.attempt(),
                        null,
                        EventJson.text(fit.label()),
                        blobs.add(fit.data().bytes())))
                .toList();
        return rows.isEmpty()
                ? Uni.createFrom().voidItem()
                : transactions.execute(
                        Transactions.ADDING, blobs.bind(Sql.of(SAVE_FITS).withRows(rows)));
    }

    /**
     * Deletes the results that the event lists as no longer needed, with their fits, scores and summaries. A result
     * from a later attempt at the same job is kept.
     */
    public Uni<Void> free(ResultsFreed event) {
        String given = Sql.rows("id text, attempt integer");
        return transactions.execute(
                Transactions.REMOVING, Sql.of("""
                with freed as (select id as job, max(attempt) as attempt from %s group by id),
                marked as (insert into freed_result as old select job, attempt from freed
                           on conflict (job) do update set attempt = excluded.attempt where excluded.attempt > old.attempt),
                fits as (delete from method_fit m using freed where m.job = freed.job and m.attempt <= freed.attempt),
                gone as (delete from result r using freed where r.job = freed.job and r.attempt <= freed.attempt returning r.job),
                scores as (delete from score s using gone where s.job = gone.job)
                delete from summary s using gone where s.key = gone.job
                """.formatted(given)).withRows(event.jobs()));
    }

    /** Reads the results of those jobs that were computed, in no particular order. */
    Uni<List<ResultRow>> computed(List<String> jobs) {
        return transactions.read(session -> StoreQueries.computed(session, AnyOf.texts(jobs)));
    }

    /** Reads the labels of these jobs' forecasts as JSON, without the forecasts themselves. */
    Uni<List<String>> labels(List<String> jobs) {
        return transactions.read(session -> StoreQueries.labels(session, AnyOf.texts(jobs)));
    }

    public Uni<Optional<MethodFitRow>> fit(String job) {
        return transactions.find(MethodFitRow.class, job);
    }

    private static @Nullable Given result(Event event, Blobs blobs) {
        if (event instanceof ForecastProjected forecast) {
            return new Given(
                    forecast.job(),
                    "computed",
                    forecast.attempt(),
                    null,
                    EventJson.text(forecast.label()),
                    blobs.add(Compact.of(forecast.data().unpack())));
        }
        if (event instanceof SchedulesFitted schedules) {
            return new Given(
                    schedules.job(),
                    "computed",
                    schedules.attempt(),
                    null,
                    null,
                    blobs.add(Compact.of(schedules.data().unpack())));
        }
        return event instanceof JobEnded ended
                ? new Given(
                        ended.job(), ended.failed() ? "failed" : "skipped", ended.attempt(), ended.reason(), null, null)
                : null;
    }
}

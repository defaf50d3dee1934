package org.fertcast.evaluation.store;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.method.Methods;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.ForecastProjected;
import org.fertcast.events.JobEnded;
import org.fertcast.events.JobKind;
import org.fertcast.events.Label;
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
    private static final int PAGE = 64;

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
    public List<String> saveResults(List<Event> events) {
        Blobs blobs = new Blobs();
        List<Given> rows = events.stream()
                .flatMap(event -> Stream.ofNullable(result(event, blobs)))
                .toList();
        if (rows.isEmpty()) {
            return List.of();
        }
        List<Sql> statements = new ArrayList<>(
                List.of(Transactions.ADDING, blobs.bind(Sql.of(SAVE_RESULTS).withRows(rows))));
        List<String> retried =
                rows.stream().filter(row -> row.attempt() > 1).map(Given::job).toList();
        if (!retried.isEmpty()) {
            // A user may have retried a job because scoring its forecast failed. The stored scoring error is deleted,
            // so that the forecast is scored again.
            statements.add(Sql.of("delete from score where job = any (:jobs) and error is not null")
                    .withTexts("jobs", retried));
        }
        transactions.execute(statements.toArray(Sql[]::new));
        return rows.stream().map(Given::job).toList();
    }

    public void saveFits(List<MethodFitted> fits) {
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
        if (!rows.isEmpty()) {
            transactions.execute(
                    Transactions.ADDING, blobs.bind(Sql.of(SAVE_FITS).withRows(rows)));
        }
    }

    /**
     * Deletes the results that the event lists as no longer needed, with their fits, scores and summaries. A result
     * from a later attempt at the same job is kept.
     */
    public void free(ResultsFreed event) {
        String given = Sql.rows("id text, attempt integer");
        transactions.execute(Transactions.REMOVING, Sql.of("""
                with freed as (select id as job, max(attempt) as attempt from %s group by id),
                marked as (insert into freed_result as old select job, attempt from freed
                           on conflict (job) do update set attempt = excluded.attempt where excluded.attempt > old.attempt),
                fits as (delete from method_fit m using freed where m.job = freed.job and m.attempt <= freed.attempt),
                gone as (delete from result r using freed where r.job = freed.job and r.attempt <= freed.attempt returning r.job),
                scores as (delete from score s using gone where s.job = gone.job)
                delete from summary s using gone where s.key = gone.job
                """.formatted(given)).withRows(event.jobs()));
    }

    /** Returns the results of those jobs that were computed, in the given order. The stream loads them page by page. */
    public Stream<ResultRow> computed(List<String> jobs) {
        return IntStream.range(0, (jobs.size() + PAGE - 1) / PAGE)
                .mapToObj(page -> jobs.subList(page * PAGE, Math.min(jobs.size(), (page + 1) * PAGE)))
                .flatMap(page -> transactions
                        .list(
                                Sql.of(
                                                "select job, label, data from result where job = any (:jobs) and data is not null")
                                        .withTexts("jobs", page),
                                ResultRow.class)
                        .stream()
                        .sorted(Comparator.comparingInt(row -> page.indexOf(row.job()))));
    }

    /**
     * Returns the labels (population, origin, method and warnings) of the stored forecasts of these jobs, in no
     * particular order.
     */
    public List<Label> labels(List<String> jobs) {
        return transactions
                .list(
                        Sql.of("select label from result where job = any (:jobs) and label is not null")
                                .withTexts("jobs", jobs),
                        String.class)
                .stream()
                .map(json -> EventJson.parse(json, Label.class))
                .toList();
    }

    public Optional<Forecast> forecast(String job) {
        return computed(List.of(job)).findFirst().map(ResultRow::forecast);
    }

    public Optional<FittedMethod> fit(String job) {
        return transactions
                .first(
                        Sql.of("select job, label, data from method_fit where job = :job")
                                .with("job", job),
                        MethodFitRow.class)
                .map(MethodFitRow::fit);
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

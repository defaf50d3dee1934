package org.fertcast.evaluation.store;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.method.Methods;
import org.fertcast.events.EventJson;
import org.fertcast.events.ForecastProjected;
import org.fertcast.events.JobEnded;
import org.fertcast.events.JobKind;
import org.fertcast.events.MethodFitted;
import org.fertcast.events.SchedulesFitted;
import org.hibernate.reactive.mutiny.Mutiny;

/** The results of jobs, by id. Saving an event again changes nothing, and only a failure is ever replaced. */
@Singleton
public final class Results {
    private static final int PAGE = 64;
    private static final String UNLESS_ENDED = """
             on conflict (job) do update
            set outcome = excluded.outcome, attempt = excluded.attempt, reason = excluded.reason,
                label = excluded.label, data = excluded.data, arrived_at = now()
            where result.outcome = 'failed' and (excluded.outcome <> 'failed' or excluded.attempt > result.attempt)""";

    /** An event, ready to be saved. */
    public record Entry(String job, Function<Mutiny.StatelessSession, Uni<Integer>> write) {
        private static Entry of(String job, String sql, Object... values) {
            return new Entry(job, session -> Sessions.update(session, sql, values));
        }
    }

    private final Sessions sessions;

    Results(Sessions sessions) {
        this.sessions = sessions;
    }

    public static Entry entry(ForecastProjected event) {
        Entry insert = Entry.of(
                event.job(),
                "insert into result (job, outcome, attempt, label, data) values (?1, 'computed', ?2, ?3, ?4)"
                        + UNLESS_ENDED,
                event.job(),
                event.attempt(),
                EventJson.text(event.label()),
                event.data().bytes());
        // A retry may be meant for a forecast that could not be scored.
        return event.attempt() == 1
                ? insert
                : new Entry(
                        event.job(),
                        session -> Sessions.update(
                                        session, "delete from score where job = ?1 and error is not null", event.job())
                                .chain(() -> insert.write().apply(session)));
    }

    public static Entry entry(SchedulesFitted event) {
        return Entry.of(
                event.job(),
                "insert into result (job, outcome, attempt, data) values (?1, 'computed', ?2, ?3)" + UNLESS_ENDED,
                event.job(),
                event.attempt(),
                event.data().bytes());
    }

    public static Entry entry(JobEnded event) {
        return Entry.of(
                event.job(),
                "insert into result (job, outcome, attempt, reason) values (?1, ?2, ?3, ?4)" + UNLESS_ENDED,
                event.job(),
                event.failed() ? "failed" : "skipped",
                event.attempt(),
                event.reason());
    }

    public static Entry entry(MethodFitted event) {
        return Entry.of(
                event.job(),
                "insert into method_fit (job, label, data) values (?1, ?2, ?3) on conflict do nothing",
                event.job(),
                EventJson.text(event.label()),
                event.data().bytes());
    }

    /** The parameters of backtests would double a release's size, and the command line can make them again. */
    public static boolean keeps(MethodFitted event) {
        return event.kind() != JobKind.BACKTEST
                || Methods.get(event.label().recipe().id()).isSlow();
    }

    /** In one transaction. */
    public void save(List<Entry> entries) {
        sessions.call(session -> Multi.createFrom()
                .iterable(entries)
                .onItem()
                .transformToUniAndConcatenate(entry -> entry.write().apply(session))
                .collect()
                .asList());
    }

    /** The computed results among these jobs, in their order, fetched a page at a time as they are read. */
    public Stream<ResultRow> computed(List<String> jobs) {
        return IntStream.range(0, (jobs.size() + PAGE - 1) / PAGE)
                .mapToObj(page -> jobs.subList(page * PAGE, Math.min(jobs.size(), (page + 1) * PAGE)))
                .flatMap(page -> sessions
                        .call(session -> session.createSelectionQuery(
                                        "from ResultRow where job in :jobs and data is not null", ResultRow.class)
                                .setParameter("jobs", page)
                                .getResultList())
                        .stream()
                        .sorted(Comparator.comparingInt(row -> page.indexOf(row.job()))));
    }

    public Optional<FittedMethod> fit(String job) {
        return sessions.call(session -> session.get(MethodFitRow.class, job).map(Optional::ofNullable))
                .map(MethodFitRow::fit);
    }
}

package org.fertcast.evaluation.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fertcast.evaluation.store.Await.await;

import io.smallrye.mutiny.Uni;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.fertcast.evaluation.TestDatabase;
import org.fertcast.evaluation.TestService;
import org.fertcast.evaluation.store.Sql;
import org.hibernate.reactive.mutiny.Mutiny;
import org.junit.jupiter.api.Test;

/** Checks that the frequent queries find their few rows in a large run through indexes. */
class RunIndexesTest {
    private static final int JOBS = 30_000;

    @Test
    void theFrequentQueriesReadFewOfALargeRunsJobs() {
        TestService.empty();
        TestDatabase.execute("insert into run (release, revision, parts) values ('large', 1, 1)");
        TestDatabase.execute("""
                insert into run_job (release, revision, job, kind, population, subject, origin, reused, settled)
                select 'large', 1, 'j' || n, case when n %% 300 = 0 then 'CURRENT' else 'BACKTEST' end, 'p' || n / 300, 'rw', n, false, n > 20
                from generate_series(1, %d) n""".formatted(JOBS));
        TestDatabase.execute("""
                insert into result (job, outcome, attempt)
                select job, case when origin = 50 then 'skipped' else 'computed' end, 1 from run_job""");
        TestDatabase.execute("analyze run, run_job, result");
        JobFilter all = new JobFilter(Set.of(), Set.of(), Set.of(), null);
        JobFilter two = new JobFilter(Set.of(), Set.of("p1", "p2"), Set.of(), null);
        JobFilter current = JobFilter.current(Set.of(), Set.of("rw"));
        Map<String, Function<Mutiny.StatelessSession, Uni<?>>> queries = Map.of(
                "plan", session -> RunQueries.plan(session, "large"),
                "unsettled counts", session -> RunQueries.unsettledCounts(session, "large"),
                "pending", session -> RunQueries.anyPending(session, "large"),
                "unsettled with result", RunQueries::unsettledWithResult,
                "without result", session -> RunQueries.withoutResult(session, "large", 2000),
                "populations", session -> new JobSearch(session, "large", two).jobs(Set.of()),
                "current", session -> new JobSearch(session, "large", current).jobs(Set.of()),
                "failed", session -> new JobSearch(session, "large", all).jobs(Set.of(JobState.FAILED)));

        assertThat(queries)
                .allSatisfy(
                        (name, query) -> assertThat(rowsRead(query)).as(name).isLessThan(JOBS / 10));
        assertThat(rowsRead(session -> RunQueries.counts(session, "large"))).isGreaterThanOrEqualTo(JOBS);
    }

    private static long rowsRead(Function<Mutiny.StatelessSession, Uni<?>> query) {
        Sql counter = Sql.of("select cast(sum(seq_tup_read + idx_tup_fetch) as bigint) from pg_stat_xact_user_tables"
                + " where schemaname = 'evaluation' and relname in ('run_job', 'result')");
        return await(TestDatabase.transactions()
                .read(session -> counter.list(session, Long.class)
                        .call(() -> query.apply(session))
                        .chain(before ->
                                counter.list(session, Long.class).map(after -> after.get(0) - before.get(0)))));
    }
}

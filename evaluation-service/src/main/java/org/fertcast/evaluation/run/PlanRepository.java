package org.fertcast.evaluation.run;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fertcast.evaluation.store.Sql;
import org.fertcast.evaluation.store.Step;
import org.fertcast.evaluation.store.Transactions;
import org.fertcast.events.BacktestsFreed;
import org.fertcast.events.RunPlanned;
import org.fertcast.events.RunSetAside;
import org.jspecify.annotations.Nullable;

/**
 * Stores and removes the list of jobs that is planned for each release (one version of a dataset). Any event may arrive
 * twice, or after the event that undoes it.
 */
@Singleton
public final class PlanRepository {
    /**
     * The SQL condition that the job {@code j} is settled, which means that it needs no more work: it was skipped, or
     * it was computed and, if it is a forecast, scored.
     */
    static final String SETTLED = """
            exists (select from result r, release_population p
                    where r.job = j.job and p.release = j.release and p.population = j.population
                      and (r.outcome = 'skipped' or r.outcome = 'computed' and (j.kind = 'SCHEDULES'
                           or exists (select from score s where s.job = j.job and s.observed = p.hash and s.error is null))))""";

    /**
     * The SQL condition that the release of the incoming row (alias {@code given}) has not been deleted. Sequence
     * numbers order uploads and deletions. A missing one counts as 0, because events omit the 0 that releases stored by
     * Fertcast 1 have.
     */
    private static final String NOT_DELETED =
            " where not exists (select from deleted_release d where d.id = given.release and d.sequence > coalesce(given.sequence, 0))";

    private static final String PARTS =
            Sql.rows("release text, revision integer, sequence bigint, parts integer, population text, note text")
                    + NOT_DELETED;

    /**
     * The SQL that stores the jobs planned for a release. A job whose result is reused is inserted already marked as
     * settled (needing no more work). A monthly update of the data reuses nearly every result, so this avoids writing
     * nearly every row twice.
     */
    private static final String SAVE_JOBS = """
            insert into run_job as old
                (release, revision, sequence, population, job, kind, subject, origin, reused, evidence, through, projection, inputs, settled)
            select distinct on (release, revision, job) j.*, %s
            from (select release, revision, coalesce(sequence, 0) as sequence, population,
                         id as job, kind, subject, origin, reused, evidence, through, projection, cast(inputs as text)
                  from %s, jsonb_to_recordset(jobs) as one (id text, kind text, subject text, origin integer, reused boolean,
                                                           evidence text, through text, projection integer, inputs jsonb)
                  %s) j
            where not (kind <> 'CURRENT' and revision > 0
                       and exists (select from freed_backtests f where f.release = j.release and f.revision >= j.revision))
            order by release, revision, job, sequence desc, projection desc
            on conflict (release, revision, job) do update
            set sequence = excluded.sequence, settled = excluded.settled, projection = excluded.projection, planned_at = excluded.planned_at
            where (excluded.sequence, coalesce(excluded.projection, 0)) > (old.sequence, coalesce(old.projection, 0))
            """.formatted(
                    SETTLED,
                    Sql.rows("release text, revision integer, sequence bigint, population text, jobs jsonb"),
                    NOT_DELETED);

    /**
     * The SQL that deletes the scores of the jobs in {@code gone} (the rows just deleted from a run), unless another
     * run needs them. The last line excludes the rows in {@code gone}, which are still visible within the statement
     * that deletes them.
     */
    private static final String DELETE_SCORES = """
            delete from score s using (select distinct job, population, subject from gone) g
            where s.job = g.job and not exists (
                select from release_population p
                join run_job j on j.release = p.release and j.population = p.population
                where p.population = g.population and p.hash = s.observed and j.subject = g.subject and j.job = g.job
                  and (j.release, j.revision, j.job) not in (select release, revision, job from gone))""";

    record Part(
            String release,
            int revision,
            long sequence,
            int parts,
            String population,
            @Nullable String note) {}

    private final Transactions transactions;

    PlanRepository(Transactions transactions) {
        this.transactions = transactions;
    }

    public Uni<Void> save(List<RunPlanned> planned) {
        List<Part> parts = planned.stream()
                .map(part -> new Part(
                        part.release(), part.revision(), part.sequence(), part.parts(), part.population(), part.note()))
                .toList();
        return transactions.execute(
                Transactions.ADDING,
                Sql.of(SAVE_JOBS)
                        .withRows(
                                Stream.concat(planned.stream(), planned.stream().flatMap(PlanRepository::versions))
                                        .toList()),
                Sql.of("""
                        insert into run as old (release, revision, sequence, parts, note)
                        select distinct on (release, revision) release, revision, sequence, parts, note from %s
                        order by release, revision, sequence desc
                        on conflict (release, revision) do update set sequence = excluded.sequence where excluded.sequence > old.sequence
                        """.formatted(PARTS)).withRows(parts),
                Sql.of("insert into run_part select release, revision, population from " + PARTS
                                + " on conflict do nothing")
                        .withRows(parts));
    }

    /**
     * Returns an extra event to store for each job that forecasts under a user's targets (such as a TFR in some year),
     * so that the history of published forecasts has every version of the targets. Versions with equal targets share
     * one job, whose ordinary database row names only the newest version. Each extra event has the negated version
     * number as its revision, which keeps it apart from the real revisions of the release's list of jobs.
     */
    private static Stream<RunPlanned> versions(RunPlanned part) {
        return part.jobs().stream()
                .filter(job -> job.projection() != null)
                .map(job -> new RunPlanned(
                        part.release(),
                        -Objects.requireNonNull(job.projection()),
                        part.parts(),
                        part.population(),
                        List.of(job),
                        part.sequence(),
                        null));
    }

    public Uni<Void> setAside(RunSetAside event) {
        return transactions.execute(
                Transactions.ADDING,
                Sql.of("""
                insert into run (release, revision, sequence, parts, set_aside) select release, revision, sequence, 0, reason from %s
                on conflict (release, revision) do update set set_aside = excluded.set_aside
                """.formatted(Sql.rows("release text, revision integer, sequence bigint, reason text")
                                + NOT_DELETED))
                        .withRows(List.of(event)));
    }

    public Uni<Void> freeBacktests(BacktestsFreed event) {
        List<BacktestsFreed> row = List.of(event);
        String given = Sql.rows("release text, revision integer, sequence bigint");
        return transactions.execute(
                Transactions.REMOVING,
                Sql.of("""
                        insert into freed_backtests as old select release, revision from %s
                        on conflict (release) do update set revision = excluded.revision where excluded.revision > old.revision
                        """.formatted(given + NOT_DELETED)).withRows(row),
                Sql.of("""
                        with gone as (delete from run_job j using %s
                                      where j.release = given.release and j.revision <= given.revision and j.kind <> 'CURRENT'
                                        and j.sequence <= given.sequence returning j.*)
                        """.formatted(given) + DELETE_SCORES).withRows(row),
                Sql.of("""
                        delete from summary_use u using %s
                        where u.release = given.release
                          and not exists (select from run where run.release = given.release and run.revision > given.revision)
                        """.formatted(given)).withRows(row));
    }

    /**
     * Removes the lists of jobs of deleted releases (versions of a dataset). A list stays if the same data were
     * uploaded again after the deletion.
     */
    public Uni<Void> deleteRunsOfDeletedReleases() {
        String deleted = " using deleted_release d where d.id = release";
        String noRunLeft = " and not exists (select from run where run.release = d.id)";
        return transactions.execute(
                Transactions.REMOVING,
                Sql.of("with gone as (delete from run_job j" + deleted + " and j.sequence < d.sequence returning j.*) "
                        + DELETE_SCORES),
                Sql.of("""
                        with gone as (delete from run r%s and r.sequence < d.sequence returning r.*)
                        delete from run_part p using gone where (p.release, p.revision) = (gone.release, gone.revision)
                        """.formatted(deleted)),
                Sql.of("delete from summary_use" + deleted + noRunLeft),
                Sql.of("delete from freed_backtests" + deleted + noRunLeft));
    }

    /** Marks a run as finished, and executes the statements in {@code with} in the same transaction. */
    public Uni<Void> markFinished(String release, int revision, Instant at, List<Step> with) {
        Step mark = session -> RunQueries.markFinished(session, release, revision, at);
        return transactions.execute(
                Stream.concat(Stream.of(mark), with.stream()).toArray(Step[]::new));
    }

    /**
     * Marks as settled those of the jobs that need no more work. A failed job stays unsettled, so that the result of a
     * retry is picked up.
     */
    public Uni<Void> settle(List<String> jobs) {
        return transactions.execute(
                Sql.of("update run_job j set settled = true where not settled and job = any (:jobs) and " + SETTLED)
                        .withTexts("jobs", jobs));
    }
}

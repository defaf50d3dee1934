package org.fertcast.fit.plan;

import java.util.List;
import org.fertcast.events.BacktestsFreed;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ResultsFreed;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.Outbox;

/**
 * Frees (marks for deletion) the job results that no run (the set of jobs for one data release) needs any more, so that
 * the evaluation service deletes them. Only the fit service can decide this, because it is the service that reuses
 * results.
 */
final class Retention {
    private static final int JOBS_IN_AN_EVENT = 5000;

    /**
     * The SQL that marks a selected job's result for deletion, unless a data release's plan still lists the job. The
     * placeholder takes a query for job ids.
     */
    private static final String FREE = """
            update job set ended = true, dropped = true, unlisted = false, request = '{}'
            where id in (%s) and not exists (select from plan_job where plan_job.job = job.id) returning id, attempt""";

    private final Transaction transaction;
    private final Plans plans;

    Retention(Transaction transaction) {
        this.transaction = transaction;
        plans = new Plans(transaction);
    }

    /** Marks for deletion the job results that are needed only by data releases whose dataset has been deleted. */
    void freeDeleted() {
        for (String release : transaction.texts(
                "select release from plan p join deleted_release d on d.id = p.release where d.sequence > p.sequence and state <> 'DELETED'")) {
            transaction.update(
                    "update plan set state = 'DELETED', repeat = false, unlisted = false where release = ?", release);
            letGo(release, false);
            plans.dropJobsThatLoad(release);
            freeUnlisted();
        }
    }

    /**
     * Marks for deletion the backtests and fitted age schedules of old data releases. Each dataset keeps them for its
     * current release, and for its {@code keep} latest releases that are not withdrawn.
     */
    void freeBacktests(int keep) {
        List<BacktestsFreed> due = transaction.list(
                """
                select p.release, p.sequence, p.revision
                from plan p join (
                    select id, withdrawn,
                           row_number() over (partition by dataset order by withdrawn, greatest(rank, sequence) desc, received_at desc) as place
                    from release) r on r.id = p.release
                where (r.place > ? or r.withdrawn) and not p.backtests_freed and p.release <> all (?)""",
                row -> new BacktestsFreed(row.getString(1), row.getLong(2), row.getInt(3)),
                keep,
                Manifests.current(transaction).stream()
                        .map(ReleasePublished::id)
                        .toList());
        for (BacktestsFreed run : due) {
            transaction.update(
                    "update plan set backtests_freed = true, repeat = false where release = ?", run.release());
            Outbox.add(transaction, List.of(run));
            letGo(run.release(), true);
            freeUnlisted();
        }
    }

    private void letGo(String release, boolean backtestsOnly) {
        while (true) {
            List<String> jobs = transaction.texts("""
                    delete from plan_job where release = ?
                    and job in (select job from plan_job where release = ? and (backtest or not ?) limit ?) returning job""", release, release, backtestsOnly, JOBS_IN_AN_EVENT);
            if (jobs.isEmpty()) {
                return;
            }
            free("select id from job where id = any (?) and not unlisted", jobs);
        }
    }

    /**
     * Marks for deletion the results of the "unlisted" jobs, which Fertcast 1 stored without recording the data
     * releases that need them. This waits until no release's plan of jobs from that version could still need the job.
     */
    private void freeUnlisted() {
        String due = """
                select id from job j where unlisted and not exists (select from plan_job where plan_job.job = j.id)
                and not exists (select from plan where plan.unlisted and not (backtests_freed and j.request::jsonb ->> 'kind' <> 'CURRENT'))
                limit ?""";
        boolean more = true;
        while (more) {
            more = free(due, JOBS_IN_AN_EVENT);
        }
    }

    /**
     * Marks for deletion the results of the jobs that the query selects and that no data release's plan lists, and
     * returns whether there were any.
     */
    private boolean free(String selection, Object value) {
        List<ResultsFreed.Job> freed = transaction.list(
                FREE.formatted(selection), row -> new ResultsFreed.Job(row.getString(1), row.getInt(2)), value);
        if (!freed.isEmpty()) {
            Outbox.add(transaction, List.of(new ResultsFreed(freed)));
        }
        return !freed.isEmpty();
    }
}

package org.fertcast.fit.plan;

import java.util.List;
import org.fertcast.events.BacktestsFreed;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ResultsFreed;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.Outbox;

/** Frees the results that no run needs any more. Only this service can decide that, as it is the one that reuses them. */
final class Retention {
    private static final int JOBS_IN_AN_EVENT = 5000;

    /** Frees those of the selected jobs that no run holds. */
    private static final String FREE = """
            update job set ended = true, dropped = true, unlisted = false, request = '{}'
            where id in (%s) and not exists (select from plan_job where plan_job.job = job.id) returning id, attempt""";

    private final Transaction transaction;
    private final Plans plans;

    Retention(Transaction transaction) {
        this.transaction = transaction;
        plans = new Plans(transaction);
    }

    /** Frees all of a deleted dataset's runs. */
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

    /** Frees the backtests and fitted schedules of all but each dataset's current release and its {@code keep} latest that are not withdrawn. */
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

    /** A job from before runs listed their jobs goes only when no run of that time could hold it. */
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

    /** Returns whether any was freed. */
    private boolean free(String selection, Object value) {
        List<ResultsFreed.Job> freed = transaction.list(
                FREE.formatted(selection), row -> new ResultsFreed.Job(row.getString(1), row.getInt(2)), value);
        if (!freed.isEmpty()) {
            Outbox.add(transaction, List.of(new ResultsFreed(freed)));
        }
        return !freed.isEmpty();
    }
}

package org.fertcast.fit.work;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fertcast.events.EventJson;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.Outbox;

/** Reads and writes the table of all jobs ever requested, which keeps finished work from being done again. */
public final class Jobs {
    /**
     * The number of a stored job's last attempt, whether the job was cancelled or its result marked for deletion,
     * whether it was run as a backtest, and the version under which it was planned.
     */
    private record Stored(int attempt, boolean dropped, boolean backtest, int version) {}

    private Jobs() {}

    /**
     * Queues, in the given order, the jobs that have no result to reuse. Returns the ids of the jobs that were already
     * stored and have not been cancelled or marked for deletion. One kind of those is queued again too: a forecast from
     * the latest data that was earlier run as a backtest, since a backtest's parameters are not kept.
     */
    public static Set<String> queueNew(Transaction transaction, List<JobRequested> jobs) {
        Map<String, Stored> stored = transaction.map(
                "select id, attempt, dropped, request::jsonb ->> 'kind' = 'BACKTEST', (request::jsonb ->> 'version')::int from job where id = any (?)",
                row -> new Stored(row.getInt(2), row.getBoolean(3), row.getBoolean(4), row.getInt(5)),
                jobs.stream().map(JobRequested::id).toList());
        Set<String> reused = new HashSet<>();
        Map<String, JobRequested> due = new LinkedHashMap<>();
        List<JobRequested> renewed = new ArrayList<>();
        for (JobRequested job : jobs) {
            Stored known = stored.get(job.id());
            if (known == null) {
                due.putIfAbsent(job.id(), job);
                continue;
            }
            if (!known.dropped()) {
                reused.add(job.id());
            }
            if (known.dropped() || (known.backtest() && job.kind() == JobKind.CURRENT)) {
                due.putIfAbsent(job.id(), job.after(known.attempt()));
            } else if (known.version() < job.version()) {
                renewed.add(job);
            }
        }
        renew(transaction, renewed);
        queue(transaction, List.copyOf(due.values()));
        return reused;
    }

    /**
     * Gives stored jobs the present version. An upgrade keeps the ids of the jobs whose results it does not change, and
     * those must not count as outdated if they are queued again.
     */
    private static void renew(Transaction transaction, List<JobRequested> jobs) {
        transaction.batch(
                "update job set request = jsonb_set(request::jsonb, '{version}', to_jsonb(?::int))::text where id = ?",
                jobs.stream()
                        .map(job -> List.<Object>of(job.version(), job.id()))
                        .toList());
    }

    /** Returns whether the job is waiting to run, or has an outcome that is still stored. */
    public static boolean isKnown(Transaction transaction, String id) {
        return transaction.exists("select from job where id = ? and not dropped", id);
    }

    /** Stores the jobs as unfinished, and adds their requests to the outbox in the given order. */
    public static void queue(Transaction transaction, List<JobRequested> jobs) {
        transaction.update(
                """
                insert into job (id, attempt, request, unlisted) select *, false from unnest(?, ?::integer[], ?)
                on conflict (id) do update
                set attempt = excluded.attempt, request = excluded.request, ended = false, dropped = false, progress = 0""",
                ids(jobs),
                attempts(jobs),
                jobs.stream().map(EventJson::text).toList());
        Outbox.add(transaction, jobs);
    }

    /**
     * Locks a job's database row and returns its request. Returns empty if the job is unknown or its result was marked
     * for deletion.
     */
    public static Optional<JobRequested> find(Transaction transaction, String id) {
        return transaction.first(
                "select request from job where id = ? and request <> '{}' for update",
                row -> EventJson.parse(row.getString(1), JobRequested.class),
                id);
    }

    public static Optional<JobView> view(Transaction transaction, String id) {
        return transaction.first(
                "select request, ended, progress from job where id = ? and request <> '{}'",
                row -> JobView.of(
                        EventJson.parse(row.getString(1), JobRequested.class), row.getBoolean(2), row.getDouble(3)),
                id);
    }

    static void report(Transaction transaction, JobRequested job, double share) {
        transaction.update(
                "update job set progress = greatest(progress, ?) where id = ? and attempt = ?",
                share,
                job.id(),
                job.attempt());
    }

    /** Returns whether this attempt at the job has ended, or a later attempt has been queued. */
    static boolean isOver(Transaction transaction, JobRequested job) {
        return transaction.exists("select from job where id = ? and (attempt > ? or ended)", job.id(), job.attempt());
    }

    /** Returns the attempt numbers of up to {@code most} unfinished jobs, by job id. */
    static Map<String, Integer> open(Transaction transaction, int most) {
        return transaction.map("select id, attempt from job where not ended limit ?", row -> row.getInt(2), most);
    }

    static void end(Transaction transaction, List<JobRequested> jobs) {
        transaction.update("""
                update job set ended = true, ended_at = now() from unnest(?, ?::integer[]) done (id, attempt)
                where job.id = done.id and job.attempt = done.attempt""", ids(jobs), attempts(jobs));
    }

    /** Returns the ids of the releases that unfinished jobs read their data from. */
    public static Set<String> unfinishedReleases(Transaction transaction) {
        return Set.copyOf(
                transaction.texts(
                        "select distinct request::jsonb ->> 'release' from job where not ended and request::jsonb ->> 'release' is not null"));
    }

    private static List<String> ids(List<JobRequested> jobs) {
        return jobs.stream().map(JobRequested::id).toList();
    }

    private static List<String> attempts(List<JobRequested> jobs) {
        return jobs.stream().map(job -> Integer.toString(job.attempt())).toList();
    }
}

package org.fertcast.fit.work;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.events.EventJson;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.Outbox;

/** The record of every job asked for, which is how known work is not done again. */
public final class JobBook {
    private JobBook() {}

    /** The ids among these that are on record. */
    public static Set<String> known(Transaction transaction, List<JobRequested> jobs) {
        return Set.copyOf(transaction.list(
                "select id from job where id = any (?)",
                row -> row.getString(1),
                jobs.stream().map(JobRequested::id).toList()));
    }

    /** Records the jobs and queues them, in this order. */
    public static void queue(Transaction transaction, List<JobRequested> jobs) {
        transaction.batch(
                """
                insert into job (id, attempt, request) values (?, ?, ?)
                on conflict (id) do update set attempt = excluded.attempt, request = excluded.request, ended = false, progress = 0""",
                jobs.stream()
                        .map(job -> List.<Object>of(job.id(), job.attempt(), EventJson.text(job)))
                        .toList());
        Outbox.add(transaction, jobs);
    }

    public static Optional<JobRequested> find(Transaction transaction, String id) {
        return transaction.first(
                "select request from job where id = ? for update",
                row -> EventJson.parse(row.getString(1), JobRequested.class),
                id);
    }

    public static Optional<JobView> view(Transaction transaction, String id) {
        return transaction.first(
                "select request, ended, progress from job where id = ?",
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

    /** Whether this attempt has ended or a later one has been queued. */
    static boolean isOver(Transaction transaction, JobRequested job) {
        return transaction
                .first("select from job where id = ? and (attempt > ? or ended)", row -> true, job.id(), job.attempt())
                .isPresent();
    }

    static void end(Transaction transaction, List<JobRequested> jobs) {
        transaction.batch(
                "update job set ended = true where id = ? and attempt = ?",
                jobs.stream()
                        .map(job -> List.<Object>of(job.id(), job.attempt()))
                        .toList());
    }

    /** The current forecasts among these that were run as backtests, whose parameters are not kept, as new attempts. */
    public static List<JobRequested> promoted(Transaction transaction, List<JobRequested> jobs) {
        Map<String, JobRequested> current = jobs.stream()
                .filter(job -> job.kind() == JobKind.CURRENT)
                .collect(Collectors.toMap(JobRequested::id, job -> job));
        return transaction.list(
                "select id, attempt from job where id = any (?) and request::jsonb ->> 'kind' = 'BACKTEST'",
                row -> Objects.requireNonNull(current.get(row.getString(1))).after(row.getInt(2)),
                current.keySet());
    }

    /** The releases named by jobs that have not ended. */
    public static Set<String> unfinishedReleases(Transaction transaction) {
        return Set.copyOf(transaction.list(
                "select distinct request::jsonb ->> 'release' from job where not ended", row -> row.getString(1)));
    }
}

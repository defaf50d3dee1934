package org.fertcast.fit.work;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.support.db.Database;

/**
 * Tells whether a job still has to be run. Backtests are looked up in a cached list that may be a few seconds old,
 * which saves a query for each. A backtest that was stopped within those seconds runs needlessly, and its result is
 * treated like that of a job that was stopped while running.
 */
final class OpenJobs {
    private static final Duration FRESH = Duration.ofSeconds(4);

    /** The most unfinished jobs that are cached. A job that is not in the cache is looked up in the database. */
    private static final int MOST = 50_000;

    private final Database database;
    private Map<String, Integer> attempts = new HashMap<>();
    private long readAt = System.nanoTime() - FRESH.toNanos();

    OpenJobs(Database database) {
        this.database = database;
    }

    /** Returns whether the job should be run: false if this attempt has ended, or a later attempt has been queued. */
    boolean take(JobRequested job) {
        return (job.kind() == JobKind.BACKTEST && isListed(job))
                || !database.call(transaction -> Jobs.isOver(transaction, job));
    }

    private synchronized boolean isListed(JobRequested job) {
        if (System.nanoTime() - readAt >= FRESH.toNanos()) {
            attempts = new HashMap<>(database.call(transaction -> Jobs.open(transaction, MOST)));
            readAt = System.nanoTime();
        }
        return attempts.remove(job.id(), job.attempt());
    }
}

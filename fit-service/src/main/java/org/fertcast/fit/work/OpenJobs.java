package org.fertcast.fit.work;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.support.db.Database;

/**
 * Tells whether a job is still to be done. Backtests are looked up in a list that is a few seconds old, which spares each a
 * query. One that was stopped since is done in vain, and its result is passed over as that of a job in hand would be.
 */
final class OpenJobs {
    private static final Duration FRESH = Duration.ofSeconds(4);

    /** In a longer queue, the jobs that the list lacks are asked for one by one. */
    private static final int MOST = 50_000;

    private final Database database;
    private Map<String, Integer> attempts = new HashMap<>();
    private long readAt = System.nanoTime() - FRESH.toNanos();

    OpenJobs(Database database) {
        this.database = database;
    }

    /** False if this attempt has ended, or a later one has been queued. */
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

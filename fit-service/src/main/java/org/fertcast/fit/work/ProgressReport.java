package org.fertcast.fit.work;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import org.fertcast.events.JobRequested;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.db.Database;
import org.jboss.logging.Logger;

/** Records a slow job's progress, at most once a second, from any of its threads. */
final class ProgressReport implements DoubleConsumer {
    private static final Logger LOG = Logger.getLogger(ProgressReport.class);
    private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Database database;
    private final JobRequested job;
    private final AtomicLong last = new AtomicLong(System.nanoTime());

    ProgressReport(Database database, JobRequested job) {
        this.database = database;
        this.job = job;
    }

    @Override
    public void accept(double share) {
        long before = last.get();
        long now = System.nanoTime();
        if (now - before >= INTERVAL_NANOS && last.compareAndSet(before, now)) {
            try {
                database.run(transaction -> Jobs.report(transaction, job, share));
            } catch (UnavailableException e) {
                LOG.debug("Progress was not recorded; the fit goes on", e);
            }
        }
    }
}

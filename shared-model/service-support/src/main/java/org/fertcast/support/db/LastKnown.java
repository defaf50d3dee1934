package org.fertcast.support.db;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.fertcast.support.UnavailableException;
import org.jboss.logging.Logger;

/**
 * The value of a gauge that is read from the database. During an outage it keeps the last value, so that an alert that
 * rests on it does not resolve, and it does not hold up the other metrics. It is NaN until the first reading.
 */
public final class LastKnown implements Supplier<Number> {
    private static final Logger LOG = Logger.getLogger(LastKnown.class);

    /** How long a request for metrics waits for a reading. A slower one appears in the next response. */
    private static final long WAIT_MS = 1500;

    private final LongSupplier query;
    private volatile double value = Double.NaN;
    private CompletableFuture<Void> reading = CompletableFuture.completedFuture(null);

    public LastKnown(LongSupplier query) {
        this.query = query;
    }

    @Override
    public synchronized Number get() {
        if (reading.isDone()) {
            reading = CompletableFuture.runAsync(this::read, task -> {
                Thread thread = new Thread(task, "fertcast-gauge");
                thread.setDaemon(true);
                thread.start();
            });
            reading.copy()
                    .completeOnTimeout(null, WAIT_MS, TimeUnit.MILLISECONDS)
                    .join();
        }
        return value;
    }

    private void read() {
        try {
            value = (double) query.getAsLong();
        } catch (UnavailableException e) {
            LOG.debug("A gauge keeps its last value", e);
        }
    }
}

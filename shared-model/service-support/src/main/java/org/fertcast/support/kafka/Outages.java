package org.fertcast.support.kafka;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.fertcast.support.UnavailableException;
import org.jboss.logging.Logger;

/** Retries work while Kafka or PostgreSQL is down, until the work succeeds or the service stops. */
@Singleton
public final class Outages {
    private static final Logger LOG = Logger.getLogger(Outages.class);
    private static final long FIRST_PAUSE_MS = 250;
    private static final long LONGEST_PAUSE_MS = 4000;

    private final CountDownLatch stopping = new CountDownLatch(1);

    void stop(@Observes ShutdownEvent event) {
        stopping.countDown();
    }

    boolean isStopping() {
        return stopping.getCount() == 0;
    }

    /**
     * Runs the work, and retries it with exponential back-off after each {@link UnavailableException}. That exception
     * reaches the caller only if the service is stopping.
     */
    <T> T outlast(Supplier<T> work) {
        for (long pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
            try {
                return work.get();
            } catch (UnavailableException e) {
                if (pause == FIRST_PAUSE_MS && !isStopping()) {
                    LOG.warnf("%s The work waits for it. (%s)", e.getMessage(), e.getCause());
                }
                if (stopsWithin(pause)) {
                    throw e;
                }
            }
        }
    }

    private boolean stopsWithin(long milliseconds) {
        try {
            return stopping.await(milliseconds, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }
}

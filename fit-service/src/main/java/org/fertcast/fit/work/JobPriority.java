package org.fertcast.fit.work;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Makes less urgent jobs, such as backtests, wait while this replica is running urgent ones, such as forecasts from the
 * latest data.
 */
public final class JobPriority {
    /**
     * How long less urgent jobs keep waiting after an urgent job ends, so that they do not start in the short gap
     * between two urgent jobs.
     */
    private static final long GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private int running;
    private long quietFrom = System.nanoTime();

    public <T> T urgent(Supplier<T> work) {
        enter();
        try {
            return work.get();
        } finally {
            leave();
        }
    }

    public <T> T whenClear(Supplier<T> work) {
        awaitQuiet();
        return work.get();
    }

    private synchronized void enter() {
        running++;
    }

    private synchronized void leave() {
        running--;
        quietFrom = System.nanoTime() + GAP_NANOS;
    }

    private synchronized void awaitQuiet() {
        try {
            while (running > 0 || quietFrom - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, GAP_NANOS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

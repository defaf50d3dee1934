package org.fertcast.demography.mixture;

import java.util.function.DoubleConsumer;

/** Reports a fit's progress over its stages as a rising share, at most once for each percent. It is thread-safe. */
final class Progress {
    private final DoubleConsumer listener;
    private double share;
    private int told = -1;

    Progress(DoubleConsumer listener) {
        this.listener = listener;
    }

    /**
     * Starts a stage that takes the given share of the remaining work, and returns a callback for each of its steps.
     */
    synchronized Runnable stage(double part, long steps) {
        double step = part * (1 - share) / steps;
        return () -> add(step);
    }

    synchronized void finish() {
        listener.accept(1);
    }

    private synchronized void add(double step) {
        share += step;
        if ((int) (100 * share) > told) {
            told = (int) (100 * share);
            listener.accept(share);
        }
    }
}

package org.fertcast.demography.mixture;

import java.util.function.DoubleConsumer;

/** Turns the steps of a fit's stages into a share that only rises, told once for each percent. Safe for many threads. */
final class Progress {
    private final DoubleConsumer listener;
    private double share;
    private int told = -1;

    Progress(DoubleConsumer listener) {
        this.listener = listener;
    }

    /** What to call after each step of a stage that takes the given part of what is left. */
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

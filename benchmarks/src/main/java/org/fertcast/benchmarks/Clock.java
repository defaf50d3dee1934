package org.fertcast.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.Supplier;

/** A stopwatch that measures in seconds. */
final class Clock {
    private static final double WARM_UP = 5;
    private static final int ROUNDS = 5;

    /** Keeps each result, so that the compiler cannot drop the work. */
    private static final java.util.concurrent.atomic.AtomicReference<Object> SINK =
            new java.util.concurrent.atomic.AtomicReference<>();

    private final long start = System.nanoTime();

    double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    /**
     * Returns the median CPU seconds that the work takes on this thread, after five seconds of warm-up for the JIT
     * compiler.
     */
    static double warm(Supplier<Object> work) {
        for (Clock warming = new Clock(); warming.seconds() < WARM_UP; ) {
            SINK.set(work.get());
        }
        double[] times = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            SINK.set(work.get());
            times[round] = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e9;
        }
        Arrays.sort(times);
        return times[ROUNDS / 2];
    }
}

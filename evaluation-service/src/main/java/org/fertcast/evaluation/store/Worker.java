package org.fertcast.evaluation.store;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.fertcast.support.UnavailableException;
import org.jboss.logging.Logger;

/**
 * A background thread that runs one task repeatedly: at the start, whenever it is woken, and when the delay that the
 * task returned has passed.
 */
public final class Worker {
    /** The interval at which an idle worker runs its task anyway, to pick up work that a dead replica left undone. */
    public static final Duration WHEN_IDLE = Duration.ofMinutes(5);

    private static final Logger LOG = Logger.getLogger(Worker.class);
    private static final Duration AFTER_OUTAGE = Duration.ofSeconds(2);
    private static final Duration AFTER_FAULT = Duration.ofSeconds(30);

    private final Semaphore wakes = new Semaphore(0);
    private final Duration rest;
    private final Supplier<Duration> task;
    private final Thread thread;
    private volatile boolean stopping;

    /**
     * Creates a worker, which does not run until {@link #start} is called.
     *
     * @param rest the minimum pause between two runs of the task; all wake-ups during the pause cause just one run
     * @param task does the work, and returns the longest time to wait before its next run
     */
    public Worker(String name, Duration rest, Supplier<Duration> task) {
        this.rest = rest;
        this.task = task;
        thread = new Thread(this::serve, "fertcast-" + name);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    public void stop() {
        stopping = true;
        thread.interrupt();
    }

    public void wake() {
        wakes.release();
    }

    private void serve() {
        try {
            while (!stopping) {
                wakes.drainPermits();
                Duration longest = runOnce();
                Thread.sleep(rest.toMillis());
                wakes.tryAcquire(longest.minus(rest).toMillis(), TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Runs the task once, and returns the time until it should run again. Errors are caught so that the worker's thread
     * survives, since its task, such as scoring forecasts, would otherwise never run again.
     */
    private Duration runOnce() {
        try {
            return task.get();
        } catch (UnavailableException e) {
            LOG.debugf(e, "%s waits for the database", thread.getName());
            return AFTER_OUTAGE;
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!stopping) {
                LOG.errorf(e, "%s failed, and will try again", thread.getName());
            }
            return AFTER_FAULT;
        }
    }
}

package org.fertcast.demography.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.fertcast.demography.core.Internal;

/**
 * Runs jobs in parallel on every core, and returns their results in the order of the jobs. Only a few jobs for each
 * core are started ahead of the result that the caller is reading.
 */
@Internal
public final class Workers implements AutoCloseable {
    private static final int THREADS = Runtime.getRuntime().availableProcessors();
    private static final int AHEAD = 4 * THREADS;

    private final Consumer<String> progress;
    private final ExecutorService pool = Executors.newFixedThreadPool(THREADS, task -> {
        Thread thread = new Thread(task, "fertcast-worker");
        thread.setDaemon(true);
        return thread;
    });

    /** Creates the workers. After each item, {@code progress} is given a sentence such as "Done 3 of 10 jobs." */
    public Workers(Consumer<String> progress) {
        this.progress = progress;
    }

    /**
     * Applies {@code work} to each job in parallel, and returns the results as a lazy stream in the order of the jobs.
     * An exception from {@code work} is thrown to the code that reads the stream.
     */
    public <J, R> Stream<R> map(List<J> jobs, Function<J, R> work) {
        Deque<Future<R>> running = new ArrayDeque<>();
        return StreamSupport.stream(
                new Spliterators.AbstractSpliterator<R>(jobs.size(), Spliterator.ORDERED) {
                    private int started;

                    @Override
                    public boolean tryAdvance(Consumer<? super R> action) {
                        while (started < jobs.size() && running.size() < AHEAD) {
                            J job = jobs.get(started++);
                            running.add(pool.submit(() -> work.apply(job)));
                        }
                        if (running.isEmpty()) {
                            return false;
                        }
                        action.accept(await(running.remove()));
                        progress.accept("Done " + (started - running.size()) + " of " + jobs.size() + " jobs.");
                        return true;
                    }
                },
                false);
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }

    private static <R> R await(Future<R> result) {
        try {
            return result.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while jobs were running", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }
}

package org.fertcast.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Runs jobs on every core and hands back the results in the jobs' order, working only a little ahead of the reader. */
final class Workers implements AutoCloseable {
    private static final int THREADS = Runtime.getRuntime().availableProcessors();
    private static final int AHEAD = 4 * THREADS;

    private final Messages messages;
    private final ExecutorService pool = Executors.newFixedThreadPool(THREADS, task -> {
        Thread thread = new Thread(task, "fertcast-worker");
        thread.setDaemon(true);
        return thread;
    });

    Workers(Messages messages) {
        this.messages = messages;
    }

    <J, R> Stream<R> map(List<J> jobs, Function<J, R> work) {
        Deque<CompletableFuture<R>> running = new ArrayDeque<>();
        return StreamSupport.stream(
                new Spliterators.AbstractSpliterator<R>(jobs.size(), Spliterator.ORDERED) {
                    private int started;

                    @Override
                    public boolean tryAdvance(Consumer<? super R> action) {
                        while (started < jobs.size() && running.size() < AHEAD) {
                            J job = jobs.get(started++);
                            running.add(CompletableFuture.supplyAsync(() -> work.apply(job), pool));
                        }
                        if (running.isEmpty()) {
                            return false;
                        }
                        action.accept(await(running.remove()));
                        messages.progress("Done " + (started - running.size()) + " of " + jobs.size() + " jobs.");
                        return true;
                    }
                },
                false);
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }

    private static <R> R await(CompletableFuture<R> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}

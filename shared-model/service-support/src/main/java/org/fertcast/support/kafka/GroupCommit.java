package org.fertcast.support.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Makes the effects of many events lasting in one step, on a thread of its own. A write to Kafka or PostgreSQL costs about
 * as much for a group as for one item, and the worker goes on to its next job meanwhile.
 */
public final class GroupCommit<T> {
    /** The most items in a group, and the most that wait for the next one. An event has up to 1 MB. */
    static final int LARGEST = 64;

    private static final Duration WINDOW = Duration.ofMillis(400);

    private record Entry<T>(T item, CompletableFuture<Void> outcome) {}

    private final Outages outages;
    private final Consumer<List<T>> commit;
    private final BlockingQueue<Entry<T>> waiting = new ArrayBlockingQueue<>(LARGEST);

    /** The commit must be idempotent: it is repeated during an outage, and item by item if it refuses a group. */
    public GroupCommit(String name, Outages outages, Consumer<List<T>> commit) {
        this.outages = outages;
        this.commit = commit;
        Thread thread = new Thread(this::serve, "fertcast-" + name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Completes when the item is lasting. Blocks while the next group is full, which holds the workers back. */
    public CompletionStage<Void> add(T item) {
        Entry<T> entry = new Entry<>(item, new CompletableFuture<>());
        try {
            while (!outages.isStopping()) {
                if (waiting.offer(entry, 1, TimeUnit.SECONDS)) {
                    return entry.outcome();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return CompletableFuture.failedStage(new CancellationException("The service is stopping."));
    }

    private void serve() {
        try {
            while (!outages.isStopping()) {
                List<Entry<T>> group = collect();
                if (!group.isEmpty()) {
                    settle(group);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** What arrives within the window after the first item. */
    private List<Entry<T>> collect() throws InterruptedException {
        List<Entry<T>> group = new ArrayList<>();
        Entry<T> next = waiting.poll(1, TimeUnit.SECONDS);
        long deadline = System.nanoTime() + WINDOW.toNanos();
        while (next != null) {
            group.add(next);
            next = group.size() < LARGEST ? waiting.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS) : null;
        }
        return group;
    }

    /** An error must not end the thread, or every worker would wait for ever. */
    private void settle(List<Entry<T>> group) {
        List<T> items = group.stream().map(Entry::item).toList();
        try {
            outages.outlast(() -> {
                commit.accept(items);
                return true;
            });
        } catch (RuntimeException | Error e) {
            if (group.size() > 1 && !outages.isStopping()) {
                group.forEach(entry -> settle(List.of(entry)));
            } else {
                group.forEach(entry -> entry.outcome().completeExceptionally(e));
            }
            return;
        }
        group.forEach(entry -> entry.outcome().complete(null));
    }
}

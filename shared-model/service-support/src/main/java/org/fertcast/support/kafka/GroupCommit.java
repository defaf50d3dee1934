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
 * Gathers items, such as events to store or send, and writes them in batches on a thread of its own. A write to Kafka
 * or PostgreSQL costs about as much for a batch as for one item, and the worker that queued an item can start its next
 * job meanwhile.
 */
public final class GroupCommit<T> {
    /**
     * The maximum number of items, such as events, that are written to Kafka or PostgreSQL in one batch, and that may
     * wait for the next batch. An event can have up to 1 MB.
     */
    static final int LARGEST = 64;

    /**
     * The maximum number of events about jobs, such as their results, that are written to Kafka or PostgreSQL in one
     * batch. Hundreds of these events arrive each second, and most are about 10 kB in size.
     */
    private static final int MOST_OF_JOBS = 256;

    private static final Duration WINDOW = Duration.ofMillis(400);
    private static final Duration BUSY_WINDOW = Duration.ofMillis(800);
    private static final int BUSY = 48;

    private record Entry<T>(T item, CompletableFuture<Void> outcome) {}

    private final Outages outages;
    private final Consumer<List<T>> commit;
    private final int largest;
    private final BlockingQueue<Entry<T>> waiting;

    /**
     * Starts the thread that passes the queued items to {@code commit} in batches. That function must be idempotent: it
     * is retried while Kafka or PostgreSQL is down, and is called again for each item alone if it fails for a batch.
     */
    public GroupCommit(String name, Outages outages, Consumer<List<T>> commit) {
        this(name, outages, LARGEST, commit);
    }

    private GroupCommit(String name, Outages outages, int largest, Consumer<List<T>> commit) {
        this.largest = largest;
        waiting = new ArrayBlockingQueue<>(largest);
        this.outages = outages;
        this.commit = commit;
        Thread thread = new Thread(this::serve, "fertcast-" + name);
        thread.setDaemon(true);
        thread.start();
    }

    public static <T> GroupCommit<T> ofJobs(String name, Outages outages, Consumer<List<T>> commit) {
        return new GroupCommit<>(name, outages, MOST_OF_JOBS, commit);
    }

    /**
     * Queues an item, and returns a stage that completes when the item is committed. Blocks while the queue is full,
     * which slows the workers down.
     */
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
            Duration window = WINDOW;
            while (!outages.isStopping()) {
                List<Entry<T>> group = collect(window);
                window = group.size() >= BUSY && largest > LARGEST ? BUSY_WINDOW : WINDOW;
                if (!group.isEmpty()) {
                    settle(group);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Collects the next batch to write: the queued items that arrive within {@code window} of the first. The caller
     * passes a longer window after a large batch, which is a sign that a data release's many jobs are in progress.
     */
    private List<Entry<T>> collect(Duration window) throws InterruptedException {
        List<Entry<T>> group = new ArrayList<>();
        Entry<T> next = waiting.poll(1, TimeUnit.SECONDS);
        long deadline = System.nanoTime() + window.toNanos();
        while (next != null) {
            group.add(next);
            next = group.size() < largest ? waiting.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS) : null;
        }
        return group;
    }

    /**
     * Writes a batch of items, and completes the future that each item's sender holds. A failed batch is retried item
     * by item. No error may escape and end the thread, or every worker would wait for ever.
     */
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

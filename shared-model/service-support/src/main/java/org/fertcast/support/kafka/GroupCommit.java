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
 * Commits the effects of many events in one batch, on a thread of its own. A write to Kafka or PostgreSQL costs about
 * as much for a batch as for one item, and the worker can start its next job meanwhile.
 */
public final class GroupCommit<T> {
    /**
     * The maximum number of items in a group that is committed together, and in the queue for the next group. An event
     * can have up to 1 MB.
     */
    static final int LARGEST = 64;

    /**
     * The maximum size of a group of job events that is committed together. They arrive by the hundred each second and
     * mostly have 10 kB.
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
     * Starts the thread that commits the groups. The {@code commit} function must be idempotent: it is retried during
     * an outage, and is called again for each item alone if it fails for a group.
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
     * Collects the next group: the items that arrive within the time window that starts with the first item. The caller
     * passes a longer window after a large group, which is a sign that a release's many jobs are in progress.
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
     * Commits a group and completes each item's stage. A failed group is retried item by item. No error may escape and
     * end the thread, or every worker would wait for ever.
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

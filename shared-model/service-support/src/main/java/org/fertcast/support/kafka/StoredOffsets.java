package org.fertcast.support.kafka;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.db.Transaction;

/**
 * Keeps, in a service's schema, how far the schema has the effects of Kafka's events, and on which run of the database
 * server that was last known to be true. A database goes back in time only by a failover, a restore or a restart, and
 * each of those changes the server's start time or the identity of the table.
 */
public final class StoredOffsets {
    private static final String SERVER = "extract(epoch from pg_postmaster_start_time()) || '/' || tableoid";
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final Duration PAUSE = Duration.ofMillis(100);

    /**
     * A partition of a topic, by the topic's name and id, since a topic that is created anew starts again at offset 0.
     */
    record Key(String topicId, int partition) {}

    private StoredOffsets() {}

    /**
     * Waits until the schema has caught up with Kafka, and throws if that takes long. Call it before taking locks, in a
     * transaction that numbers something, since a database that went back in time would give the same numbers again.
     */
    public static void awaitCaughtUp(Transaction transaction) {
        long start = System.nanoTime();
        while (serverAhead(transaction).isPresent()) {
            if (System.nanoTime() - start > PATIENCE.toNanos()
                    || Thread.currentThread().isInterrupted()) {
                throw UnavailableException.because(
                        "PostgreSQL has restarted or failed over, and has not yet caught up with Kafka.", null);
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    /** Starts to watch the schema. One that an earlier version has filled is taken to be up to date. */
    static void begin(Transaction transaction) {
        // Only the first start writes, so that a service can start while its disk is too full for writing.
        if (transaction.exists("select from caught_up where server is null")) {
            transaction.update("update caught_up set server = case when was_empty then '' else " + SERVER
                    + " end where server is null");
        }
    }

    /** Returns a name for the present run of the server. */
    public static String server(Transaction transaction) {
        return transaction.texts("select " + SERVER + " from caught_up").get(0);
    }

    /** Returns the present run of the server if the schema has not caught up on it, and otherwise empty. */
    static Optional<String> serverAhead(Transaction transaction) {
        return transaction.texts("select " + SERVER + " from caught_up where server <> " + SERVER).stream()
                .findFirst();
    }

    static void markCaughtUp(Transaction transaction, String server) {
        transaction.update("update caught_up set server = ?", server);
    }

    static Map<Key, Long> read(Transaction transaction) {
        return transaction
                .list(
                        "select topic_id, partition, next from stored_offset",
                        row -> Map.entry(new Key(row.getString(1), row.getInt(2)), row.getLong(3)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Raises the offsets, unless the server has changed, in which case the schema may lack their events. */
    static void raise(Transaction transaction, Map<Key, Long> offsets) {
        Map<Key, Long> stored = read(transaction);
        if (serverAhead(transaction).isEmpty()) {
            transaction.batch(
                    """
                    insert into stored_offset as old (topic_id, partition, next) values (?, ?, ?)
                    on conflict (topic_id, partition) do update set next = greatest(old.next, excluded.next)""",
                    offsets.entrySet().stream()
                            .filter(entry -> entry.getValue() > stored.getOrDefault(entry.getKey(), 0L))
                            .sorted(Map.Entry.comparingByKey(
                                    Comparator.comparing(Key::topicId).thenComparing(Key::partition)))
                            .map(entry -> List.<Object>of(
                                    entry.getKey().topicId(), entry.getKey().partition(), entry.getValue()))
                            .toList());
        }
    }
}

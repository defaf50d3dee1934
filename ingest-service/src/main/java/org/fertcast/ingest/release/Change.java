package org.fertcast.ingest.release;

import java.util.List;
import org.fertcast.events.Event;
import org.fertcast.support.catalog.CatalogWriter;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.Outbox;
import org.fertcast.support.kafka.StoredOffsets;
import org.jspecify.annotations.Nullable;

/**
 * One change to a dataset. Its events are applied to this service's catalog of data releases and queued in the outbox
 * for Kafka, and it is logged in the dataset's history.
 */
public final class Change {
    private final Transaction transaction;
    private final long sequence;

    /**
     * Starts a change to a dataset, under a lock that all replicas share, so that each change sees the result of the
     * one before.
     */
    public Change(Transaction transaction) {
        this.transaction = transaction;
        StoredOffsets.awaitCaughtUp(transaction);
        transaction.lock("releases");
        sequence = 1
                + transaction
                        .first(
                                "select greatest((select max(sequence) from history), (select max(rank) from release), 0)",
                                row -> row.getLong(1))
                        .orElseThrow();
    }

    /** Returns the sequence number of this change to a dataset, which is higher than that of any earlier change. */
    public long sequence() {
        return sequence;
    }

    public void publish(List<? extends Event> events) {
        new CatalogWriter(transaction).apply(events);
        Outbox.add(transaction, events);
    }

    public void log(String dataset, String action, @Nullable String release) {
        transaction.update(
                "insert into history (sequence, dataset, action, release) values (?, ?, ?, ?)",
                sequence,
                dataset,
                action,
                release);
    }
}

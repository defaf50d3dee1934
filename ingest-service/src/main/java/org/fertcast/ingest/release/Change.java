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
    /**
     * The numbers that are left out after a restart of the database server. A failover may have lost changes that are
     * still on their way to Kafka, and those must count as earlier than every new one.
     */
    private static final int GAP = 1000;

    private static final String HIGHEST =
            "greatest((select max(sequence) from history), (select max(rank) from release), floor)";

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
        String server = StoredOffsets.server(transaction);
        transaction.update(
                "update numbering set server = ?, floor = case when server is null then 0 else " + HIGHEST + " + ? end"
                        + " where server is distinct from ?",
                server,
                GAP,
                server);
        sequence = 1
                + transaction
                        .first("select " + HIGHEST + " from numbering", row -> row.getLong(1))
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

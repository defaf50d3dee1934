package org.fertcast.support.kafka;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.fertcast.events.Event;
import org.fertcast.events.Topics;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A transactional outbox: events are saved in the transaction that caused them, and sent to Kafka afterwards. A row
 * leaves the outbox only once Kafka has confirmed it, so a crash can repeat an event but cannot lose one. The row then
 * waits in the table {@code sent} for {@link Recovery}. An event that Kafka refuses is tried again every 15 s, and
 * holds up no other.
 */
public final class Outbox {
    private static final Logger LOG = Logger.getLogger(Outbox.class);
    private static final int BATCH = 200;

    /**
     * While this process has queued nothing, {@link #relay} queries the table of unsent events only once in this many
     * calls, to find events that another replica left unsent.
     */
    private static final int IDLE_CALLS = 10;

    private record Pending(long id, Envelope envelope) {}

    /** Events that were handed to Kafka in a transaction on the named run of the server, which has not committed. */
    private record InFlight(String server, List<Envelope> envelopes) {}

    private final Database database;
    private final Function<List<Envelope>, Map<Integer, RefusedException>> publisher;
    private final UnaryOperator<List<Envelope>> storeAgain;
    private final AtomicBoolean waiting = new AtomicBoolean();
    private final AtomicInteger calls = new AtomicInteger();
    private final AtomicLong refused = new AtomicLong();
    private volatile @Nullable InFlight inFlight;

    /**
     * Prepares to relay a schema's events.
     *
     * @param publisher sends events, and returns Kafka's refusals by the event's index
     * @param storeAgain gives the schema the effects of those events that it can take back, and returns them
     */
    Outbox(
            Database database,
            Function<List<Envelope>, Map<Integer, RefusedException>> publisher,
            UnaryOperator<List<Envelope>> storeAgain) {
        this.storeAgain = storeAgain;
        this.database = database;
        this.publisher = publisher;
    }

    public static void add(Transaction transaction, List<? extends Event> events) {
        addEncoded(transaction, events.stream().map(Envelope::of).toList());
    }

    private static void addEncoded(Transaction transaction, List<Envelope> envelopes) {
        transaction.markQueued();
        transaction.batch(
                "insert into outbox (topic, key, value) values (?, ?, ?)",
                envelopes.stream()
                        .map(envelope -> List.<Object>of(envelope.topic(), envelope.key(), envelope.value()))
                        .toList());
    }

    /** Returns whether every event that was queued has gone to Kafka, or has been refused by it. */
    public static boolean isEmpty(Transaction transaction) {
        return !transaction.exists("select from outbox where refused_at is null limit 1");
    }

    /** Returns the number of events that Kafka refused when they were last tried. */
    long refused() {
        return refused.get();
    }

    /** Sends the waiting events, oldest first. If Kafka or PostgreSQL is down, the rest wait for the next call. */
    public void relay() {
        if (!database.takeQueued() && !waiting.get() && calls.incrementAndGet() % IDLE_CALLS != 0) {
            return;
        }
        try {
            rescue();
            while (database.call(this::relayBatch)) {
                inFlight = null;
                waiting.set(false);
            }
            waiting.set(false);
        } catch (UnavailableException e) {
            if (!waiting.getAndSet(true)) {
                LOG.warnf("%s Events wait in the outbox.", e.getMessage());
            }
        }
    }

    /**
     * Takes back the events that were on their way when the server changed. The new server may never have had them, and
     * Kafka may have got only some, or got them after the schema's {@link CatchUp}.
     */
    private void rescue() {
        InFlight doubtful = inFlight;
        if (doubtful != null && !database.call(StoredOffsets::server).equals(doubtful.server())) {
            List<Envelope> kept = storeAgain.apply(doubtful.envelopes());
            database.run(transaction -> addEncoded(transaction, kept));
        }
        inFlight = null;
    }

    private boolean relayBatch(Transaction transaction) {
        List<Pending> batch = transaction.list(
                """
                select id, topic, key, value from outbox where refused_at is null or refused_at < now() - interval '15 seconds'
                order by id limit ? for update skip locked""",
                row -> new Pending(row.getLong(1), new Envelope(row.getString(2), row.getString(3), row.getBytes(4))),
                BATCH);
        if (batch.isEmpty()) {
            refused.set(transaction
                    .first("select count(*) from outbox where refused_at is not null", row -> row.getLong(1))
                    .orElseThrow());
            return false;
        }
        List<Envelope> envelopes = batch.stream().map(Pending::envelope).toList();
        inFlight = new InFlight(StoredOffsets.server(transaction), envelopes);
        publisher.apply(envelopes).forEach((index, refusal) -> {
            LOG.errorf("%s The event waits in the outbox.", refusal.getMessage());
            transaction.update(
                    "update outbox set refused_at = clock_timestamp() where id = ?",
                    batch.get(index).id());
        });
        // The table "sent" keeps events for resending if Kafka loses its data. Job requests are not copied to it,
        // because they can be rebuilt from the table of jobs.
        transaction.update(
                """
                with gone as (delete from outbox where id = any (?::bigint[]) and (refused_at >= now()) is not true returning *)
                insert into sent (id, topic, key, value) select id, topic, key, value from gone where topic <> all (?)""", batch.stream().map(pending -> Long.toString(pending.id())).toList(), Topics.PARTITIONED);
        return true;
    }
}

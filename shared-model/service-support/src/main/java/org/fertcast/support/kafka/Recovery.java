package org.fertcast.support.kafka;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Resends the events that were lost with Kafka's data, so that a backup of the database can be restored beside an empty
 * Kafka. The consumer groups' offsets show up to what time all of a service's events have been stored downstream. When
 * the topics turn out to have been created anew, the events sent after that time are sent again.
 */
public final class Recovery {
    private static final Logger LOG = Logger.getLogger(Recovery.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** Recovers the events that a service publishes directly to Kafka, without its outbox. */
    public interface OtherWork {
        OtherWork NONE = new OtherWork() {
            @Override
            public boolean existsAfter(Transaction transaction, Instant time) {
                return false;
            }

            @Override
            public void repeatAfter(Transaction transaction, Instant time) {}
        };

        /**
         * Returns whether the service published any event directly to Kafka, without its outbox table, after the given
         * time.
         */
        boolean existsAfter(Transaction transaction, Instant time);

        /** Queues again all work that is unfinished, or whose events were published after the given time. */
        void repeatAfter(Transaction transaction, Instant time);
    }

    /**
     * A checkpoint for one group of Kafka topics: either those that the service writes, or those to which their
     * consumers write in turn. {@code ends} holds the topics' end offsets. Once the consumers reach them, the events
     * that the service sent up to {@code time} have been processed as far as this group.
     */
    private record Mark(Instant time, int stage, Map<TopicPartition, Long> ends) {}

    private final Database database;
    private final KafkaAdmin kafka;
    private final List<List<String>> stages;
    private final OtherWork other;
    private boolean started;
    private @Nullable Mark mark;

    /**
     * Prepares to resend one service's events if Kafka loses its data.
     *
     * @param stages lists of Kafka topics: first those that the service writes, and then any to which their consumers
     *     write in turn
     */
    public Recovery(Database database, KafkaAdmin kafka, List<List<String>> stages, OtherWork other) {
        this.database = database;
        this.kafka = kafka;
        this.stages = stages;
        this.other = other;
    }

    /**
     * Resends events if Kafka's topics have been created anew, as after a restore, and records which events have
     * reached their consumers. Call it at startup and every few seconds. Later calls do not contact Kafka while every
     * event is known to have arrived.
     */
    public synchronized void look() throws InterruptedException {
        try {
            if (started && !database.call(this::hasUnconfirmed)) {
                return;
            }
            try (Admin admin = kafka.open(PATIENCE)) {
                String topic = stages.get(0).get(0);
                String id = Objects.requireNonNull(admin.describeTopics(List.of(topic))
                                .allTopicNames()
                                .get()
                                .get(topic))
                        .topicId()
                        .toString();
                if (database.call(transaction -> adopt(transaction, id))) {
                    mark = null;
                }
                started = true;
                advance(admin);
            }
        } catch (ExecutionException | KafkaException | UnavailableException e) {
            LOG.debug("A server does not answer, so nothing is confirmed", e);
        }
    }

    private boolean hasUnconfirmed(Transaction transaction) {
        return transaction.exists("select from sent limit 1") || other.existsAfter(transaction, confirmed(transaction));
    }

    /**
     * Stores the id that Kafka gave to one of the topics that this service writes, and returns whether a different id
     * was stored before. A different id means that the topics were created anew, so the events that are not known to
     * have reached their consumers are queued again.
     */
    boolean adopt(Transaction transaction, String topicId) {
        boolean replaced = transaction.exists("select from delivery where topic_id <> ? for update", topicId);
        if (replaced) {
            LOG.warn(
                    "Kafka's topics are new, as after a restore. What may have been lost with the old ones is sent again.");
            transaction.update("""
                    with again as (delete from sent returning *)
                    insert into outbox (topic, key, value) select topic, key, value from again order by id""");
            transaction.markQueued();
            other.repeatAfter(transaction, confirmed(transaction));
        }
        transaction.update("update delivery set topic_id = ? where topic_id is distinct from ?", topicId, topicId);
        return replaced;
    }

    private void advance(Admin admin) throws ExecutionException, InterruptedException {
        Mark next =
                mark != null ? mark : mark(admin, database.call(transaction -> time(transaction, "select now()")), 0);
        while (Offsets.arePassed(admin, next.ends())) {
            if (next.stage() == stages.size() - 1) {
                Instant time = next.time();
                database.run(transaction -> {
                    transaction.update("update delivery set confirmed = greatest(confirmed, ?)", time);
                    transaction.update("delete from sent where sent_at <= ?", time);
                });
                mark = null;
                return;
            }
            next = mark(admin, next.time(), next.stage() + 1);
        }
        mark = next;
    }

    private Mark mark(Admin admin, Instant time, int stage) throws ExecutionException, InterruptedException {
        return new Mark(time, stage, Offsets.ends(admin, stages.get(stage)));
    }

    private static Instant confirmed(Transaction transaction) {
        return time(transaction, "select confirmed from delivery");
    }

    private static Instant time(Transaction transaction, String query) {
        return transaction
                .first(query, row -> row.getObject(1, OffsetDateTime.class).toInstant())
                .orElseThrow();
    }
}

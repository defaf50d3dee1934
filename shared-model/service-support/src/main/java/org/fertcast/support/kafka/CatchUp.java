package org.fertcast.support.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.Topics;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.db.Database;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Brings a service's schema up to date from Kafka whenever the database server has changed, since it may then have
 * lost commits. The events after the {@link StoredOffsets} are stored again, which changes nothing where none was lost.
 */
public final class CatchUp {
    private static final Logger LOG = Logger.getLogger(CatchUp.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration POLL = Duration.ofMillis(250);

    /** The offsets are saved once in this many looks. */
    private static final int LOOKS_TO_A_SAVE = 10;

    private static final int FAILURES_TO_A_WARNING = 10;

    /**
     * Topics whose events a schema holds.
     *
     * @param topics the topics, in the order in which they are read again
     * @param group the consumer group that stores their events; null if the service itself wrote them
     * @param store stores a batch of events, and must be idempotent
     */
    public record Feed(List<String> topics, @Nullable String group, Consumer<List<Event>> store) {
        /** Returns the feed of a service's copy of the releases. */
        public static Feed ofCatalog(@Nullable String group, Consumer<List<Event>> store) {
            return new Feed(List.of(Topics.OBSERVATIONS, Topics.RELEASES), group, store);
        }
    }

    private final String service;
    private final Database database;
    private final KafkaAdmin kafka;
    private final Outages outages;
    private final List<Feed> feeds;
    private final Runnable afterwards;
    private int looks;
    private int failuresWhileBehind;
    private volatile boolean behind;

    /** Prepares to catch up. {@code afterwards} wakes whatever acts on the events that were stored again. */
    CatchUp(
            String service,
            Database database,
            KafkaAdmin kafka,
            Outages outages,
            List<Feed> feeds,
            Runnable afterwards) {
        this.outages = outages;
        this.service = service;
        this.database = database;
        this.kafka = kafka;
        this.feeds = feeds;
        this.afterwards = afterwards;
    }

    /** Catches up if the server has changed, and otherwise saves the offsets now and then. Call it every second. */
    synchronized void look() throws InterruptedException {
        try {
            Optional<String> server = database.call(StoredOffsets::serverAhead);
            behind = server.isPresent();
            if (server.isPresent()) {
                Map<StoredOffsets.Key, Long> stored = database.call(StoredOffsets::read);
                long events = 0;
                for (Feed feed : feeds) {
                    events += replay(feed, stored);
                }
                database.run(transaction -> StoredOffsets.markCaughtUp(transaction, server.get()));
                LOG.debugf("The database of %s has caught up with Kafka. Events read again: %d", service, events);
                behind = false;
                failuresWhileBehind = 0;
                afterwards.run();
            } else if (looks++ % LOOKS_TO_A_SAVE == 0) {
                save();
            }
        } catch (ExecutionException | KafkaException | UnavailableException e) {
            if (behind && ++failuresWhileBehind % FAILURES_TO_A_WARNING == 0) {
                LOG.warnf("The database of %s cannot catch up with Kafka, so changes wait: %s", service, e);
            }
            LOG.debug("A server does not answer, so the schema does not catch up yet", e);
        }
    }

    /** Returns whether the schema had yet to catch up when the database last answered. */
    boolean isBehind() {
        return behind;
    }

    /** Stores those of the events that the schema holds as its service's own, and returns them. */
    List<Envelope> storeOwn(List<Envelope> envelopes) {
        List<Envelope> stored = new ArrayList<>();
        for (Feed feed : feeds) {
            List<Envelope> own = envelopes.stream()
                    .filter(one -> feed.group() == null && feed.topics().contains(one.topic()))
                    .toList();
            if (!own.isEmpty()) {
                store(feed, own);
                afterwards.run();
                stored.addAll(own);
            }
        }
        return stored;
    }

    /**
     * Stores again the feed's events from the given offsets to the topics' present ends, and returns their number. The
     * consumer group's own offsets would stop too soon, as it may not have committed all that it had stored.
     */
    long replay(Feed feed, Map<StoredOffsets.Key, Long> from) throws ExecutionException, InterruptedException {
        Map<TopicPartition, StoredOffsets.Key> keys;
        Map<TopicPartition, Long> ends;
        try (Admin admin = kafka.open(PATIENCE)) {
            keys = keys(admin, feed);
            ends = Offsets.of(admin, keys.keySet(), OffsetSpec.latest());
        }
        Map<TopicPartition, Long> starts = new LinkedHashMap<>();
        keys.forEach((partition, key) -> starts.put(partition, from.getOrDefault(key, 0L)));
        starts.entrySet().removeIf(start -> start.getValue() >= ends.getOrDefault(start.getKey(), 0L));
        long count = 0;
        if (!starts.isEmpty()) {
            try (KafkaConsumer<byte[], byte[]> reader = kafka.openReader()) {
                for (Map.Entry<TopicPartition, Long> start : starts.entrySet()) {
                    reader.assign(List.of(start.getKey()));
                    reader.seek(start.getKey(), start.getValue());
                    count += read(reader, start.getKey(), ends.getOrDefault(start.getKey(), 0L), feed);
                }
            }
        }
        return count;
    }

    private long read(KafkaConsumer<byte[], byte[]> reader, TopicPartition partition, long end, Feed feed) {
        long count = 0;
        long heard = System.nanoTime();
        while (reader.position(partition, PATIENCE) < end) {
            List<ConsumerRecord<byte[], byte[]>> records = reader.poll(POLL).records(partition);
            if (!records.isEmpty()) {
                store(feed, records.stream().map(Envelope::of).toList());
                count += records.size();
                heard = System.nanoTime();
            } else if (System.nanoTime() - heard > PATIENCE.toNanos()) {
                throw UnavailableException.because("Kafka does not give the records of " + partition + ".", null);
            }
        }
        return count;
    }

    /**
     * Stores records. One that cannot be stored is passed over, as its listener sends it to the dead letters. While the
     * service stops, an error says nothing about the record.
     */
    private void store(Feed feed, List<Envelope> records) {
        try {
            feed.store()
                    .accept(records.stream()
                            .map(one -> EventJson.decode(one.value()))
                            .toList());
        } catch (UnavailableException e) {
            throw e;
        } catch (RuntimeException e) {
            if (outages.isStopping()) {
                throw UnavailableException.because("The service is stopping.", e);
            } else if (records.size() > 1) {
                records.forEach(one -> store(feed, List.of(one)));
            } else {
                LOG.warnf(
                        "The record '%s' of %s was not stored again: %s",
                        records.get(0).key(), records.get(0).topic(), e);
            }
        }
    }

    /**
     * Saves offsets that are read from Kafka first. Their events' effects were committed before that, so any state of
     * the database that has the offsets has those too.
     */
    private void save() throws ExecutionException, InterruptedException {
        Map<StoredOffsets.Key, Long> offsets = new HashMap<>();
        try (Admin admin = kafka.open(PATIENCE)) {
            for (Feed feed : feeds) {
                Map<TopicPartition, StoredOffsets.Key> keys = keys(admin, feed);
                String group = feed.group();
                Map<TopicPartition, Long> reached = group == null
                        ? Offsets.of(admin, keys.keySet(), OffsetSpec.latest())
                        : Offsets.committed(admin, group);
                keys.forEach((partition, key) -> offsets.put(key, reached.getOrDefault(partition, 0L)));
            }
        }
        database.run(transaction -> StoredOffsets.raise(transaction, offsets));
    }

    private static Map<TopicPartition, StoredOffsets.Key> keys(Admin admin, Feed feed)
            throws ExecutionException, InterruptedException {
        Map<String, TopicDescription> topics =
                admin.describeTopics(feed.topics()).allTopicNames().get();
        Map<TopicPartition, StoredOffsets.Key> keys = new LinkedHashMap<>();
        for (String name : feed.topics()) {
            TopicDescription topic = Objects.requireNonNull(topics.get(name));
            topic.partitions()
                    .forEach(info -> keys.put(
                            new TopicPartition(name, info.partition()),
                            new StoredOffsets.Key(name + "/" + topic.topicId(), info.partition())));
        }
        return keys;
    }
}

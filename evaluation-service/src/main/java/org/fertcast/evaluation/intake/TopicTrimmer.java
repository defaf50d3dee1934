package org.fertcast.evaluation.intake;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.fertcast.evaluation.store.Worker;
import org.fertcast.events.Topics;
import org.fertcast.support.kafka.KafkaAdmin;
import org.fertcast.support.kafka.Offsets;
import org.fertcast.support.kafka.TopicsConfig;
import org.jboss.logging.Logger;

/**
 * Limits the size of the large Kafka topics without losing an event. A record is deleted only when it is old and every
 * consumer group of its topic has processed it. Kafka's own retention would also delete records that a stopped service
 * has yet to read.
 */
@Singleton
final class TopicTrimmer {
    private static final Logger LOG = Logger.getLogger(TopicTrimmer.class);

    private static final Duration FIRST_DELAY = Duration.ofSeconds(20);

    /** The time to allow for consumers to commit their offsets, which they do every second. */
    private static final Duration COMMIT_DELAY = Duration.ofSeconds(2);

    /**
     * While consumers are processing records, old records are deleted from Kafka at intervals of this duration plus
     * {@code keep} (the time for which a processed record is kept). The interval is short because the events of
     * forecast jobs would otherwise pile up to tens of megabytes.
     */
    private static final Duration WHEN_BUSY = Duration.ofSeconds(4);

    private final KafkaAdmin kafka;
    private final Duration keep;
    private final Duration every;
    private final Worker worker = new Worker("trimmer", COMMIT_DELAY, this::trimAndWait);
    private volatile Instant lastRunExpires = Instant.MIN;
    private boolean started;
    private long trimmed;

    TopicTrimmer(KafkaAdmin kafka, TopicsConfig config) {
        this.kafka = kafka;
        this.keep = config.keepFinished();
        this.every = config.trimEvery();
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    void stop(@Observes ShutdownEvent event) {
        worker.stop();
    }

    /** Schedules a trim for the moment when a finished run's events are old enough to be deleted. */
    void afterRun(@Observes RunFinisher.Notice finished) {
        lastRunExpires = Instant.now().plus(keep).plus(COMMIT_DELAY);
        worker.wake();
    }

    /**
     * Trims the topics, and returns the time until the next trim. The first call trims nothing, because the service is
     * still starting.
     */
    private Duration trimAndWait() {
        Instant now = Instant.now();
        long before = trimmed;
        trimmed = started ? trim().orElse(before) : 0;
        Duration usual = trimmed == before ? every : keep.plus(WHEN_BUSY);
        Duration next =
                !started ? FIRST_DELAY : lastRunExpires.isAfter(now) ? Duration.between(now, lastRunExpires) : usual;
        started = true;
        return next.compareTo(every) < 0 ? next : every;
    }

    /**
     * Trims every topic, and returns the sum of the offsets up to which the partitions are trimmed, or empty if Kafka
     * did not answer.
     */
    private OptionalLong trim() {
        try (Admin admin = kafka.open(Duration.ofSeconds(30))) {
            long sum = 0;
            for (Map.Entry<String, List<String>> topic : Topics.READERS.entrySet()) {
                sum += trim(admin, topic.getKey(), topic.getValue());
            }
            return OptionalLong.of(sum);
        } catch (ExecutionException | org.apache.kafka.common.KafkaException e) {
            LOG.warnf("The topics were not trimmed: %s", e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return OptionalLong.empty();
    }

    private long trim(Admin admin, String topic, List<String> groups) throws ExecutionException, InterruptedException {
        List<TopicPartition> partitions = Offsets.partitions(admin, List.of(topic));
        Map<TopicPartition, Long> limits = new HashMap<>(Offsets.of(
                admin,
                partitions,
                OffsetSpec.forTimestamp(Math.max(0, Instant.now().minus(keep).toEpochMilli()))));
        limits.replaceAll((partition, firstRecent) -> firstRecent < 0 ? Long.MAX_VALUE : firstRecent);
        for (String group : groups) {
            Map<TopicPartition, Long> committed = Offsets.committed(admin, group);
            limits.replaceAll((partition, limit) -> Math.min(limit, committed.getOrDefault(partition, 0L)));
        }
        admin.deleteRecords(limits.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, limit -> RecordsToDelete.beforeOffset(limit.getValue()))))
                .all()
                .get();
        return limits.values().stream().mapToLong(Long::longValue).sum();
    }
}

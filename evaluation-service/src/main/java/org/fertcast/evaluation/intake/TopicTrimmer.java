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
 * Bounds the large topics without risking an event: a record goes only when every group that reads its topic has
 * finished it, and it is old. Kafka's own retention would also remove what a stopped service has yet to read.
 */
@Singleton
final class TopicTrimmer {
    private static final Logger LOG = Logger.getLogger(TopicTrimmer.class);

    private static final Duration FIRST_DELAY = Duration.ofSeconds(20);

    /** Consumers commit their offsets every second. */
    private static final Duration COMMIT_DELAY = Duration.ofSeconds(2);

    /** While events are being finished, or a run's would pile up to tens of megabytes. */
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

    /** A finished run's events go as soon as they are old enough. */
    void afterRun(@Observes RunFinisher.Notice finished) {
        lastRunExpires = Instant.now().plus(keep).plus(COMMIT_DELAY);
        worker.wake();
    }

    /** The first call does nothing, as the service is still starting. */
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

    /** The sum of the offsets up to which the partitions are trimmed; empty if Kafka did not answer. */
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

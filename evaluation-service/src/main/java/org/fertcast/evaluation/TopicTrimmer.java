package org.fertcast.evaluation;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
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

    private final KafkaAdmin kafka;
    private final Duration keep;

    TopicTrimmer(KafkaAdmin kafka, TopicsConfig config) {
        this.kafka = kafka;
        this.keep = config.keepFinished();
    }

    @Scheduled(
            every = "${fertcast.topics.trim-every:10m}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            delayed = "20s",
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void trim() throws InterruptedException {
        try (Admin admin = kafka.open(Duration.ofSeconds(30))) {
            for (Map.Entry<String, List<String>> topic : Topics.READERS.entrySet()) {
                trim(admin, topic.getKey(), topic.getValue());
            }
        } catch (ExecutionException | org.apache.kafka.common.KafkaException e) {
            LOG.warnf("The topics were not trimmed: %s", e.getMessage());
        }
    }

    private void trim(Admin admin, String topic, List<String> groups) throws ExecutionException, InterruptedException {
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
    }
}

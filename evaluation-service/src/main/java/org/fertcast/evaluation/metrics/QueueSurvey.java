package org.fertcast.evaluation.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.ListGroupsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.fertcast.events.Topics;
import org.fertcast.support.kafka.KafkaAdmin;
import org.fertcast.support.kafka.Offsets;

/**
 * Publishes gauges of consumer lag and dead letters. The figures come from the Kafka broker, so the lag of a service
 * that is down still shows.
 */
@Singleton
final class QueueSurvey implements Survey {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final String PREFIX = "fertcast.";
    private static final String DEAD_LETTERS = Topics.deadLetters("");

    private final KafkaAdmin kafka;
    private final Gauges lag;
    private final Gauges progress;
    private final Gauges deadLetters;

    QueueSurvey(KafkaAdmin kafka, MeterRegistry meters) {
        this.kafka = kafka;
        lag = new Gauges(meters, "fertcast.consumer.lag", "Events that a consumer group has yet to finish");
        progress = new Gauges(meters, "fertcast.consumer.position", "Events that a consumer group has finished");
        deadLetters = new Gauges(meters, "fertcast.dead.letter.records", "Records in a service's dead-letter topic");
    }

    @Override
    public void refresh() throws ExecutionException, InterruptedException {
        try (Admin admin = kafka.open(PATIENCE)) {
            List<TopicPartition> partitions = Offsets.partitions(
                    admin,
                    Stream.concat(Topics.ORDERED.stream(), Topics.PARTITIONED.stream())
                            .toList());
            Map<TopicPartition, Long> first = Offsets.of(admin, partitions, OffsetSpec.earliest());
            Map<TopicPartition, Long> end = Offsets.of(admin, partitions, OffsetSpec.latest());
            for (TopicPartition partition : partitions) {
                if (partition.topic().startsWith(DEAD_LETTERS)) {
                    deadLetters.add(
                            end.getOrDefault(partition, 0L) - first.getOrDefault(partition, 0L),
                            "service",
                            partition.topic().substring(DEAD_LETTERS.length()));
                }
            }
            for (GroupListing group : admin.listGroups(ListGroupsOptions.forConsumerGroups())
                    .all()
                    .get()) {
                if (group.groupId().startsWith(PREFIX)) {
                    measure(admin, group.groupId(), first, end);
                }
            }
        } finally {
            List.of(lag, progress, deadLetters).forEach(Gauges::publish);
        }
    }

    /**
     * Measures a consumer group's lag and position over the topics that it is assigned or has committed to. In a
     * partition with no commit, the group's position is the first offset.
     */
    private void measure(Admin admin, String group, Map<TopicPartition, Long> first, Map<TopicPartition, Long> end)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> committed = Offsets.committed(admin, group);
        Stream<TopicPartition> assigned = admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
                .flatMap(description -> description.members().stream())
                .flatMap(member -> member.assignment().topicPartitions().stream());
        Set<String> topics = Stream.concat(committed.keySet().stream(), assigned)
                .map(TopicPartition::topic)
                .collect(Collectors.toSet());
        long waiting = 0;
        long finished = 0;
        for (Map.Entry<TopicPartition, Long> last : end.entrySet()) {
            if (topics.contains(last.getKey().topic())) {
                long position =
                        Math.max(first.getOrDefault(last.getKey(), 0L), committed.getOrDefault(last.getKey(), 0L));
                waiting += Math.max(0, last.getValue() - position);
                finished += position;
            }
        }
        lag.add(waiting, "group", group);
        progress.add(finished, "group", group);
    }
}

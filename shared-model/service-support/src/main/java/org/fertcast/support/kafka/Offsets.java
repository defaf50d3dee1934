package org.fertcast.support.kafka;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.fertcast.events.Topics;

/** Asks the Kafka broker for the partitions of topics and their offsets. */
public final class Offsets {
    private Offsets() {}

    public static List<TopicPartition> partitions(Admin admin, Collection<String> topics)
            throws ExecutionException, InterruptedException {
        return admin.describeTopics(topics).allTopicNames().get().values().stream()
                .flatMap(topic -> topic.partitions().stream()
                        .map(partition -> new TopicPartition(topic.name(), partition.partition())))
                .toList();
    }

    /**
     * Returns the specified offset of each partition. For a timestamp, the offset is -1 where the partition has no
     * record from that time or later.
     */
    public static Map<TopicPartition, Long> of(Admin admin, Collection<TopicPartition> partitions, OffsetSpec which)
            throws ExecutionException, InterruptedException {
        return admin
                .listOffsets(partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)))
                .all()
                .get()
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    /** Returns a consumer group's committed offsets. Partitions to which it has never committed are left out. */
    public static Map<TopicPartition, Long> committed(Admin admin, String group)
            throws ExecutionException, InterruptedException {
        return admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get().entrySet().stream()
                .filter(entry -> entry.getValue() != null)
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    static Map<TopicPartition, Long> ends(Admin admin, Collection<String> topics)
            throws ExecutionException, InterruptedException {
        return of(admin, partitions(admin, topics), OffsetSpec.latest());
    }

    /** Returns whether every consumer group of these partitions has finished the records before the given offsets. */
    static boolean arePassed(Admin admin, Map<TopicPartition, Long> ends)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> first = of(admin, ends.keySet(), OffsetSpec.earliest());
        Map<String, List<TopicPartition>> byGroup = new HashMap<>();
        ends.keySet()
                .forEach(partition -> Topics.READERS
                        .getOrDefault(partition.topic(), Topics.CATALOG_READERS)
                        .forEach(group -> byGroup.computeIfAbsent(group, key -> new ArrayList<>())
                                .add(partition)));
        for (Map.Entry<String, List<TopicPartition>> group : byGroup.entrySet()) {
            Map<TopicPartition, Long> committed = committed(admin, group.getKey());
            if (group.getValue().stream()
                    .anyMatch(partition ->
                            Math.max(committed.getOrDefault(partition, 0L), first.getOrDefault(partition, 0L))
                                    < ends.getOrDefault(partition, 0L))) {
                return false;
            }
        }
        return true;
    }
}

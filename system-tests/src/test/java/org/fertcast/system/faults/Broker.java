package org.fertcast.system.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Gives a test direct access to the Kafka broker. */
record Broker(String address) {
    /** Returns all the records that the topic holds. */
    List<ConsumerRecord<byte[], byte[]>> read(String topic) {
        try (var consumer = new KafkaConsumer<>(settings(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofMillis(200)).forEach(records::add);
            }
            return records;
        }
    }

    void send(List<ProducerRecord<byte[], byte[]>> records) throws InterruptedException, ExecutionException {
        try (var producer = new KafkaProducer<>(settings(), new ByteArraySerializer(), new ByteArraySerializer())) {
            for (Future<?> sent : records.stream().map(producer::send).toList()) {
                sent.get();
            }
        }
    }

    /** Sends every event of the topics again, in reverse order, and returns the number of events. */
    int repeat(List<String> topics) throws InterruptedException, ExecutionException {
        List<ProducerRecord<byte[], byte[]>> again = new ArrayList<>();
        topics.forEach(topic ->
                read(topic).forEach(record -> again.add(new ProducerRecord<>(topic, record.key(), record.value()))));
        Collections.reverse(again);
        send(again);
        return again.size();
    }

    /**
     * Moves a stopped consumer group's offsets to the end of the topic, and returns the records that it thereby skips.
     */
    List<ConsumerRecord<byte[], byte[]>> dropUnread(String group, String topic)
            throws InterruptedException, ExecutionException {
        try (Admin admin = Admin.create(settings())) {
            Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .get();
            Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
            List<ConsumerRecord<byte[], byte[]>> unread = new ArrayList<>();
            for (ConsumerRecord<byte[], byte[]> record : read(topic)) {
                TopicPartition partition = new TopicPartition(topic, record.partition());
                ends.put(partition, new OffsetAndMetadata(record.offset() + 1));
                if (committed.get(partition) == null
                        || record.offset() >= committed.get(partition).offset()) {
                    unread.add(record);
                }
            }
            admin.alterConsumerGroupOffsets(group, ends).all().get();
            return unread;
        }
    }

    /** Returns whether every consumer group has committed its offsets up to the end of its topics. */
    boolean isDrained() throws InterruptedException, ExecutionException {
        try (Admin admin = Admin.create(settings())) {
            for (var group : admin.listGroups().all().get()) {
                Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(group.groupId())
                        .partitionsToOffsetAndMetadata()
                        .get();
                var ends = admin.listOffsets(committed.keySet().stream()
                                .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())))
                        .all()
                        .get();
                if (committed.entrySet().stream()
                        .anyMatch(entry -> entry.getValue().offset()
                                < ends.get(entry.getKey()).offset())) {
                    return false;
                }
            }
            return true;
        }
    }

    Map<String, Object> settings() {
        return Map.of("bootstrap.servers", address);
    }
}

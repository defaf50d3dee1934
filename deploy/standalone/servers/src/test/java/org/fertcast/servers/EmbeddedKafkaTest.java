package org.fertcast.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class EmbeddedKafkaTest {
    @Test
    void flushesEveryRecordAndKeepsItAcrossARestart(@TempDir Path home) throws Exception {
        try (EmbeddedKafka kafka = new EmbeddedKafka(home.resolve("with space"))) {
            kafka.start();
            Map<String, Object> client = Map.of("bootstrap.servers", kafka.address());
            try (Admin admin = Admin.create(client);
                    var producer = new KafkaProducer<>(client, new StringSerializer(), new StringSerializer())) {
                admin.createTopics(List.of(new NewTopic("topic", 1, (short) 1)))
                        .all()
                        .get();
                producer.send(new ProducerRecord<>("topic", "kept")).get();
                ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, "topic");
                assertThat(admin.describeConfigs(List.of(topic))
                                .all()
                                .get()
                                .get(topic)
                                .get("flush.messages")
                                .value())
                        .isEqualTo("1");
            }

            kafka.stop();
            kafka.start();

            try (var consumer = new KafkaConsumer<>(client, new StringDeserializer(), new StringDeserializer())) {
                consumer.assign(List.of(new TopicPartition("topic", 0)));
                consumer.seekToBeginning(consumer.assignment());
                assertThat(consumer.poll(Duration.ofSeconds(60)))
                        .extracting(ConsumerRecord::value)
                        .containsExactly("kept");
            }
        }
    }
}

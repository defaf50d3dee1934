package org.fertcast.system.chaos;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.Topics;
import org.fertcast.servers.Ports;

/** Three brokers. Every partition has three replicas, of which two must be in sync. */
final class Brokers implements AutoCloseable {
    static final List<String> NAMES =
            IntStream.range(0, 3).mapToObj(Broker::name).toList();

    private final List<Broker> all = new ArrayList<>();
    private final List<Event> wiped = new CopyOnWriteArrayList<>();

    Brokers(Path folder) throws Exception {
        String cluster = Uuid.randomUuid().toString();
        List<Integer> controllers = NAMES.stream().map(name -> Ports.free()).toList();
        for (int node = 0; node < NAMES.size(); node++) {
            all.add(new Broker(node, cluster, controllers, folder));
        }
    }

    List<Broker> all() {
        return all;
    }

    String address() {
        return all.stream().map(Broker::address).collect(Collectors.joining(","));
    }

    void start() {
        all.forEach(Broker::start);
        all.forEach(Broker::revive);
    }

    /** Kills a broker, starts it on an empty disk, and waits until it has copied every partition from the others. */
    static void loseDisk(Broker broker, Duration down) throws IOException, InterruptedException {
        broker.kill();
        broker.replaceDisk();
        Thread.sleep(down.toMillis());
        broker.revive();
        await(broker.name() + " is in sync")
                .atMost(Workload.PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .until(broker::isInSync);
    }

    /** Kills all brokers and starts them with no topics, which is what the loss of its disk does to a single broker. */
    void loseEverything(Duration down) throws Exception {
        wiped.addAll(announcements());
        all.forEach(Broker::kill);
        for (Broker broker : all) {
            broker.replaceBothDisks();
        }
        Thread.sleep(down.toMillis());
        start();
    }

    /** Returns all the events that the topic of releases has ever had. It waits while Kafka is down. */
    List<Event> everAnnounced() {
        return Stream.concat(announcements().stream(), wiped.stream()).toList();
    }

    private List<Event> announcements() {
        return await().atMost(Workload.PATIENCE)
                .ignoreExceptionsInstanceOf(KafkaException.class)
                .until(this::readAnnouncements, events -> true);
    }

    private List<Event> readAnnouncements() {
        List<TopicPartition> topic = List.of(new TopicPartition(Topics.RELEASES, 0));
        List<Event> events = new ArrayList<>();
        try (KafkaConsumer<byte[], byte[]> reader = new KafkaConsumer<>(
                Map.of("bootstrap.servers", address(), "auto.offset.reset", "earliest"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer())) {
            reader.assign(topic);
            long end = reader.endOffsets(topic).get(topic.get(0));
            while (reader.position(topic.get(0)) < end) {
                reader.poll(Duration.ofMillis(200)).forEach(one -> events.add(EventJson.decode(one.value())));
            }
        }
        return events;
    }

    @Override
    public void close() throws IOException {
        for (Broker broker : all) {
            broker.close();
        }
    }
}

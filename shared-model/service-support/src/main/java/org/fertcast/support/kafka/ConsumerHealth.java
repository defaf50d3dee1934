package org.fertcast.support.kafka;

import io.quarkus.scheduler.Scheduled;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.jboss.logging.Logger;

/**
 * A liveness check that fails when a Kafka channel has stopped consuming: records wait in its partitions at three
 * checks in a row, and it has worked on none in between. A long job counts as work, and so does waiting for a server.
 * The check passes while Kafka itself is down, since a restart would not help.
 */
@Liveness
@Singleton
final class ConsumerHealth implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(ConsumerHealth.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int LOOKS = 3;

    private record Suspicion(long idleMark, int looks) {}

    private final KafkaClientService clients;
    private final KafkaAdmin kafka;
    private final Activity activity;
    private final Map<String, Suspicion> suspects = new ConcurrentHashMap<>();

    ConsumerHealth(KafkaClientService clients, KafkaAdmin kafka, Activity activity) {
        this.clients = clients;
        this.kafka = kafka;
        this.activity = activity;
    }

    @Override
    public HealthCheckResponse call() {
        String stalled = suspects.entrySet().stream()
                .filter(entry -> entry.getValue().looks() >= LOOKS)
                .map(Map.Entry::getKey)
                .sorted()
                .collect(Collectors.joining(", "));
        return HealthCheckResponse.named("consuming")
                .status(stalled.isEmpty())
                .withData("stalled", stalled)
                .build();
    }

    @Scheduled(
            every = "45s",
            delayed = "45s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void look() throws InterruptedException {
        try (Admin admin = kafka.open(PATIENCE)) {
            admin.describeCluster().clusterId().get();
            for (String channel : clients.getConsumerChannels()) {
                Optional<Long> mark = activity.idleMark(channel);
                if (mark.isPresent() && hasWaitingRecords(admin, clients.getConsumer(channel))) {
                    suspects.merge(
                            channel,
                            new Suspicion(mark.get(), 1),
                            (old, now) -> old.idleMark() == now.idleMark()
                                    ? new Suspicion(old.idleMark(), old.looks() + 1)
                                    : now);
                } else {
                    suspects.remove(channel);
                }
            }
        } catch (ExecutionException | org.apache.kafka.common.KafkaException e) {
            LOG.debug("Kafka does not answer, so no channel is to blame", e);
            suspects.clear();
        }
    }

    private static boolean hasWaitingRecords(Admin admin, KafkaConsumer<Object, Object> consumer)
            throws ExecutionException, InterruptedException {
        Set<TopicPartition> mine;
        try {
            mine = consumer.getAssignments().await().atMost(PATIENCE);
        } catch (RuntimeException e) {
            LOG.debug("The consumer is closed, or its thread is stuck", e);
            return true;
        }
        Map<TopicPartition, Long> committed =
                Offsets.committed(admin, String.valueOf(consumer.configuration().get(ConsumerConfig.GROUP_ID_CONFIG)));
        Map<TopicPartition, Long> first = Offsets.of(admin, mine, OffsetSpec.earliest());
        return Offsets.of(admin, mine, OffsetSpec.latest()).entrySet().stream()
                .anyMatch(
                        end -> Math.max(committed.getOrDefault(end.getKey(), 0L), first.getOrDefault(end.getKey(), 0L))
                                < end.getValue());
    }
}

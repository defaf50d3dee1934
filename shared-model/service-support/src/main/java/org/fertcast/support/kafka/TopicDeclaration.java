package org.fertcast.support.kafka;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.fertcast.events.Topics;
import org.jboss.logging.Logger;

/**
 * Creates the Kafka topics, or updates them to match the settings, before any channel starts. Several services may do
 * so at once. Topics that go missing later, as on a broker that has lost its disk, are created again.
 */
@ApplicationScoped
class TopicDeclaration {
    private static final Logger LOG = Logger.getLogger(TopicDeclaration.class);
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration LATER_PATIENCE = Duration.ofSeconds(10);
    private static final String FOR_EVER = "-1";

    /** The size of a topic's log segments. It is small because Kafka frees only whole segments, never the newest. */
    private static final String SEGMENT_BYTES = Integer.toString(1 << 20);

    /** The size of the largest batch that a topic must take. It is Kafka's default, which a broker may have lowered. */
    static final int MESSAGE_BYTES = 1_048_588;

    private final KafkaAdmin kafka;
    private final TopicsConfig config;

    TopicDeclaration(KafkaAdmin kafka, TopicsConfig config) {
        this.kafka = kafka;
        this.config = config;
    }

    void declare(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent event)
            throws InterruptedException {
        if (!config.declare()) {
            return;
        }
        try (Admin admin = kafka.open(PATIENCE)) {
            Set<String> existing = admin.listTopics().names().get();
            create(admin, existing);
            update(admin, Topics.PARTITIONED.stream().filter(existing::contains).toList());
        } catch (ExecutionException e) {
            // The user is shown only the message of an exception's root cause. Attaching e as the cause would therefore
            // hide this message.
            IllegalStateException failure = new IllegalStateException(
                    "The topics could not be declared on Kafka at " + kafka.address() + ": " + e.getMessage());
            failure.addSuppressed(e);
            throw failure;
        }
    }

    @Scheduled(
            every = "10s",
            delayed = "10s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void restore() throws InterruptedException {
        if (!config.declare()) {
            return;
        }
        try (Admin admin = kafka.open(LATER_PATIENCE)) {
            Set<String> existing = admin.listTopics().names().get();
            if (!existing.containsAll(Topics.ORDERED) || !existing.containsAll(Topics.PARTITIONED)) {
                LOG.warn("Kafka has lost topics, so they are created again.");
                create(admin, existing);
            }
        } catch (ExecutionException | KafkaException e) {
            LOG.debug("Kafka does not answer, or cannot create the topics yet", e);
        }
    }

    /**
     * Creates the missing Kafka topics. Records never expire by age in the topics for data releases, observations,
     * lists of planned jobs and dead letters.
     */
    private void create(Admin admin, Set<String> existing) throws InterruptedException, ExecutionException {
        List<NewTopic> missing = Stream.concat(
                        Topics.ORDERED.stream().map(name -> topic(name, 1, FOR_EVER)),
                        Topics.PARTITIONED.stream()
                                .map(name -> topic(
                                        name, config.partitions(), retention().orElse(FOR_EVER))))
                .filter(topic -> !existing.contains(topic.name()))
                .toList();
        await(admin.createTopics(missing).values().values(), TopicExistsException.class);
    }

    private NewTopic topic(String name, int partitions, String retention) {
        return new NewTopic(name, partitions, config.replication())
                .configs(Map.of(
                        TopicConfig.RETENTION_MS_CONFIG,
                        retention,
                        TopicConfig.SEGMENT_BYTES_CONFIG,
                        SEGMENT_BYTES,
                        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                        Integer.toString(MESSAGE_BYTES),
                        TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG,
                        config.replication() >= 3 ? "2" : "1"));
    }

    /**
     * Raises the partition count of existing topics to the setting, and sets their retention if one is configured. A
     * topic that already has that many partitions or more keeps its count.
     */
    private void update(Admin admin, List<String> topics) throws InterruptedException, ExecutionException {
        await(
                admin.createPartitions(topics.stream()
                                .collect(Collectors.toMap(
                                        name -> name, name -> NewPartitions.increaseTo(config.partitions()))))
                        .values()
                        .values(),
                InvalidPartitionsException.class);
        if (retention().isPresent()) {
            Collection<AlterConfigOp> change = List.of(new AlterConfigOp(
                    new ConfigEntry(TopicConfig.RETENTION_MS_CONFIG, retention().get()), AlterConfigOp.OpType.SET));
            admin.incrementalAlterConfigs(topics.stream()
                            .collect(Collectors.toMap(
                                    name -> new ConfigResource(ConfigResource.Type.TOPIC, name), name -> change)))
                    .all()
                    .get();
        }
    }

    private Optional<String> retention() {
        return config.retention().map(duration -> Long.toString(duration.toMillis()));
    }

    private static void await(Collection<? extends Future<Void>> steps, Class<? extends KafkaException> doneAlready)
            throws InterruptedException, ExecutionException {
        for (Future<Void> step : steps) {
            try {
                step.get();
            } catch (ExecutionException e) {
                if (!doneAlready.isInstance(e.getCause())) {
                    throw e;
                }
            }
        }
    }
}

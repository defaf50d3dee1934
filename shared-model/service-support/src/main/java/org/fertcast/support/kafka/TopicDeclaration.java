package org.fertcast.support.kafka;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.interceptor.Interceptor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.fertcast.events.Topics;

/** Creates the missing topics before any channel starts. */
@ApplicationScoped
class TopicDeclaration {
    void declare(
            @Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent event,
            @Identifier("default-kafka-broker") Map<String, Object> broker,
            TopicsConfig config)
            throws InterruptedException, ExecutionException {
        Map<String, Object> settings = new HashMap<>(broker);
        settings.keySet().removeIf(name -> !AdminClientConfig.configNames().contains(name));
        // Age alone must never remove an event: a service that was down for a week still needs it.
        Map<String, String> retention = Map.of(TopicConfig.RETENTION_MS_CONFIG, "-1");
        List<NewTopic> topics = Stream.concat(
                        Topics.ORDERED.stream().map(name -> new NewTopic(name, 1, config.replication())),
                        Topics.PARTITIONED.stream()
                                .map(name -> new NewTopic(name, config.partitions(), config.replication())))
                .map(topic -> topic.configs(retention))
                .toList();
        try (Admin admin = Admin.create(settings)) {
            for (Future<Void> creation : admin.createTopics(topics).values().values()) {
                try {
                    creation.get();
                } catch (ExecutionException e) {
                    if (!(e.getCause() instanceof TopicExistsException)) {
                        throw e;
                    }
                }
            }
        }
    }
}

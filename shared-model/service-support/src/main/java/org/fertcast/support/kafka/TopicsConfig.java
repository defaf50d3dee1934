package org.fertcast.support.kafka;

import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** The settings with which the Kafka topics are created and trimmed. */
@ConfigMapping(prefix = "fertcast.topics")
public interface TopicsConfig {
    /** Whether the services create and update the topics. If false, the cluster's administrator must do so. */
    @WithDefault("true")
    boolean declare();

    /**
     * The number of partitions of the job, fit and forecast topics, which limits how many replicas can share the work.
     * It can be raised later.
     */
    @WithDefault("6")
    int partitions();

    /** The replication factor of a new topic. With three or more copies, a write must reach two of them. */
    @WithDefault("1")
    short replication();

    /**
     * How long the job, fit and forecast topics keep an event, read or not. The default is for ever, so that no outage
     * loses an event.
     */
    Optional<@WithConverter(DurationConverter.class) Duration> retention();

    /**
     * The age at which a Kafka event about jobs (their plan, a request, a fit or a forecast) is deleted, if every
     * consumer has processed it.
     */
    @WithDefault("1h")
    Duration keepFinished();

    /** The interval at which events that every consumer has processed are deleted from Kafka. */
    @WithDefault("10m")
    Duration trimEvery();
}

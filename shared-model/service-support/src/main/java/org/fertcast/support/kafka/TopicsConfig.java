package org.fertcast.support.kafka;

import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** How the topics are declared. */
@ConfigMapping(prefix = "fertcast.topics")
public interface TopicsConfig {
    /** False leaves the topics to the cluster's administrator. */
    @WithDefault("true")
    boolean declare();

    /** Partitions of the job, fit and forecast topics: the most replicas that can share the work. It can be raised. */
    @WithDefault("6")
    int partitions();

    /** Copies of each partition of a new topic. With three or more, a write needs two of them. */
    @WithDefault("1")
    short replication();

    /** How long the job, fit and forecast topics keep an event. By default for ever, so that any outage is survived. */
    Optional<@WithConverter(DurationConverter.class) Duration> retention();

    /** How long those topics keep an event that every service has finished. */
    @WithDefault("1h")
    Duration keepFinished();

    /** How often finished events are removed. */
    @WithDefault("10m")
    Duration trimEvery();
}

package org.fertcast.support.kafka;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** How topics are created. An existing topic is left as it is. */
@ConfigMapping(prefix = "fertcast.topics")
public interface TopicsConfig {
    /** Partitions of the job, fit and forecast topics: the most replicas that can share the work. */
    @WithDefault("6")
    int partitions();

    /** Copies of each partition. */
    @WithDefault("1")
    short replication();
}

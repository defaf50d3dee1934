package org.fertcast.ingest.source;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.fertcast.ingest.IngestStore;
import org.fertcast.ingest.release.AcceptRelease;
import org.fertcast.support.memory.SizeLimit;

/** Runs the service's sources without Quarkus, and checks them when a test says so and not on a schedule. */
public final class PolledSources {
    private final Sources sources;

    public PolledSources(SourcesConfig config, IngestStore store, PortalFeeds portals) {
        SimpleMeterRegistry meters = new SimpleMeterRegistry();
        AcceptRelease accept = new AcceptRelease(store, new SizeLimit(() -> Optional.of(1000L)), meters);
        sources = new Sources(config, new SourceStates(store, meters), accept, store, portals);
    }

    public static SourcesConfig config(Map<String, String> properties, Map<String, String> environment) {
        return new SmallRyeConfigBuilder()
                .withConverter(Duration.class, 200, new DurationConverter())
                .withSources(new PropertiesConfigSource(properties, "test", 100), new EnvConfigSource(environment, 300))
                .withMapping(SourcesConfig.class)
                .build()
                .getConfigMapping(SourcesConfig.class);
    }

    public Sources sources() {
        return sources;
    }

    /** Checks the named source and any other that is due, and returns the status that the API would show. */
    public SourceStatus check(String name) {
        sources.checkSoon(name);
        sources.poll();
        return sources.statuses().stream()
                .filter(status -> status.name().equals(name))
                .findAny()
                .orElseThrow();
    }
}

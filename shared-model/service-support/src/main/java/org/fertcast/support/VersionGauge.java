package org.fertcast.support;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import org.fertcast.events.ProductVersion;

/** Publishes the metric {@code fertcast_build_info}. It is always 1, and its labels give the version and the commit. */
@Startup
@Singleton
final class VersionGauge {
    VersionGauge(MeterRegistry meters) {
        ProductVersion current = ProductVersion.current();
        Gauge.builder("fertcast.build.info", () -> 1)
                .description("The version of Fertcast, and the commit that it was built from")
                .tags("version", current.version(), "commit", current.commit())
                .register(meters);
    }
}

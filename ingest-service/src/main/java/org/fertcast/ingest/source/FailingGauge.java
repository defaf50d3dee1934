package org.fertcast.ingest.source;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import org.fertcast.support.db.LastKnown;

/** Publishes the metric {@code fertcast_sources_failing}: the number of sources whose last check failed. */
@Startup
@Singleton
final class FailingGauge {
    FailingGauge(Sources sources, MeterRegistry meters) {
        LastKnown failing = new LastKnown(
                () -> sources.statuses().stream().filter(SourceStatus::failing).count());
        Gauge.builder("fertcast.sources.failing", failing)
                .description("Sources whose last check failed")
                .register(meters);
    }
}

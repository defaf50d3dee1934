package org.fertcast.ingest.release;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.db.LastKnown;

/** Publishes the metric {@code fertcast_releases_held}: the number of releases that wait for a confirmation. */
@Startup
@Singleton
final class HeldGauge {
    HeldGauge(IngestStore store, MeterRegistry meters) {
        LastKnown count =
                new LastKnown(() -> store.database().call(HeldReleases::all).size());
        Gauge.builder("fertcast.releases.held", count)
                .description("Doubtful releases that wait for a confirmation")
                .register(meters);
    }
}

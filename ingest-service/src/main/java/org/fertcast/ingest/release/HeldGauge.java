package org.fertcast.ingest.release;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.db.Database;

/** Publishes the metric {@code fertcast_releases_held}: the number of releases that wait for a confirmation. */
@Startup
@Singleton
final class HeldGauge {
    private final Database database;

    HeldGauge(IngestStore store, MeterRegistry meters) {
        database = store.database();
        Gauge.builder("fertcast.releases.held", this, HeldGauge::count)
                .description("Doubtful releases that wait for a confirmation")
                .strongReference(true)
                .register(meters);
    }

    private double count() {
        try {
            return database.call(HeldReleases::all).size();
        } catch (UnavailableException e) {
            return Double.NaN;
        }
    }
}

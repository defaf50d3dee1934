package org.fertcast.fit.plan;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import org.fertcast.fit.FitStore;
import org.fertcast.support.db.LastKnown;

/**
 * Publishes the metric {@code fertcast_releases_set_aside}: the number of data releases whose forecasting jobs are
 * suspended until an operator acts, for example because they do not fit in memory.
 */
@Startup
@Singleton
final class SetAsideGauge {
    SetAsideGauge(FitStore store, MeterRegistry meters) {
        LastKnown count = new LastKnown(() -> store.database()
                .call(transaction -> transaction.texts("select release from plan where state = 'SET_ASIDE'"))
                .size());
        Gauge.builder("fertcast.releases.set.aside", count)
                .description("Releases that were set aside because they do not fit the memory")
                .register(meters);
    }
}

package org.fertcast.forecast;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.fertcast.support.kafka.CatchUp;
import org.fertcast.support.kafka.Reconciler;

/** Keeps the forecast service's copy of the releases in agreement with Kafka. It has no other state. */
@Singleton
final class ForecastRecovery {
    void start(@Observes StartupEvent event, Reconciler reconciler, ForecastStore store) {
        reconciler.catchUp(
                "forecast",
                store.database(),
                List.of(CatchUp.Feed.ofCatalog("fertcast.forecast-catalog", store.catalog()::saveAll)),
                () -> {});
    }
}

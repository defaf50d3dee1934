package org.fertcast.fit;

import io.quarkus.agroal.DataSource;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.fertcast.events.Topics;
import org.fertcast.fit.work.JobRecovery;
import org.fertcast.support.catalog.Store;
import org.fertcast.support.disk.DiskSpace;
import org.fertcast.support.kafka.Relay;

/** The fit service's database schema, whose outbox is relayed to Kafka while the service runs. */
@Singleton
public final class FitStore extends Store {
    @Inject
    FitStore(@DataSource("fit") javax.sql.DataSource source, DiskSpace disk) {
        super("fit", source, disk);
    }

    /** Creates a store on the schema of the source's connections, for use outside Quarkus. */
    public FitStore(javax.sql.DataSource source) {
        super("fit", source);
    }

    void startRelay(@Observes StartupEvent event, Relay relay) {
        relay.start(
                "fit",
                database(),
                List.of(List.of(Topics.RUNS, Topics.RELEASES, Topics.FITS), List.of(Topics.FORECASTS)),
                new JobRecovery());
    }
}

package org.fertcast.ingest;

import io.quarkus.agroal.DataSource;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.fertcast.events.Topics;
import org.fertcast.support.catalog.Store;
import org.fertcast.support.disk.DiskSpace;
import org.fertcast.support.kafka.Recovery;
import org.fertcast.support.kafka.Relay;

/** The ingest service's database schema, whose outbox is relayed to Kafka while the service runs. */
@Singleton
public final class IngestStore extends Store {
    @Inject
    IngestStore(@DataSource("ingest") javax.sql.DataSource source, DiskSpace disk) {
        super("ingest", source, disk);
    }

    /** Creates a store on the schema of the source's connections, for use outside Quarkus. */
    public IngestStore(javax.sql.DataSource source) {
        super("ingest", source);
    }

    void startRelay(@Observes StartupEvent event, Relay relay) {
        relay.start(
                "ingest", database(), List.of(List.of(Topics.RELEASES, Topics.OBSERVATIONS)), Recovery.OtherWork.NONE);
    }
}

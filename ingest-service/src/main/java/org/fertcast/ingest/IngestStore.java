package org.fertcast.ingest;

import io.quarkus.agroal.DataSource;
import jakarta.inject.Singleton;
import org.fertcast.support.catalog.Store;

/** The ingest schema. */
@Singleton
public final class IngestStore extends Store {
    public IngestStore(@DataSource("ingest") javax.sql.DataSource source) {
        super(source);
    }
}

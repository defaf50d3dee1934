package org.fertcast.ingest;

import io.agroal.api.AgroalDataSource;
import io.quarkus.agroal.DataSource;
import jakarta.inject.Singleton;
import org.fertcast.support.catalog.Store;

/** The ingest schema. */
@Singleton
public final class IngestStore extends Store {
    IngestStore(@DataSource("ingest") AgroalDataSource source) {
        super(source);
    }
}

package org.fertcast.fit;

import io.quarkus.agroal.DataSource;
import jakarta.inject.Singleton;
import org.fertcast.support.catalog.Store;

/** The fit schema. */
@Singleton
public final class FitStore extends Store {
    public FitStore(@DataSource("fit") javax.sql.DataSource source) {
        super(source);
    }
}

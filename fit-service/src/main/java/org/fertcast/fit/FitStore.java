package org.fertcast.fit;

import io.agroal.api.AgroalDataSource;
import io.quarkus.agroal.DataSource;
import jakarta.inject.Singleton;
import org.fertcast.support.catalog.Store;

/** The fit schema. */
@Singleton
public final class FitStore extends Store {
    FitStore(@DataSource("fit") AgroalDataSource source) {
        super(source);
    }
}

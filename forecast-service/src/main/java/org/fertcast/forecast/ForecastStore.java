package org.fertcast.forecast;

import io.agroal.api.AgroalDataSource;
import io.quarkus.agroal.DataSource;
import jakarta.inject.Singleton;
import org.fertcast.support.catalog.Store;
import org.fertcast.support.disk.DiskSpace;

/** Access to the forecast service's PostgreSQL schema. */
@Singleton
public final class ForecastStore extends Store {
    ForecastStore(@DataSource("forecast") AgroalDataSource source, DiskSpace disk) {
        super("forecast", source, disk);
    }
}

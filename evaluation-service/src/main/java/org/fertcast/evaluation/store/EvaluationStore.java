package org.fertcast.evaluation.store;

import io.agroal.api.AgroalDataSource;
import io.quarkus.agroal.DataSource;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.catalog.Store;
import org.fertcast.support.disk.DiskSpace;

/**
 * Gives access to the evaluation service's own database copy of the uploaded datasets. Only the catalog (the class that
 * keeps that copy) writes its tables.
 */
@Singleton
public final class EvaluationStore extends Store {
    EvaluationStore(@DataSource("evaluation") AgroalDataSource source, DiskSpace disk) {
        super("evaluation", source, disk);
    }

    @Produces
    @Singleton
    Catalog ownCatalog() {
        return catalog();
    }
}

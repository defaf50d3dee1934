package org.fertcast.support.catalog;

import io.agroal.api.AgroalDataSource;
import org.fertcast.support.db.Database;

/** One service's schema, with its copy of the releases. Each service has one subclass, which names its datasource. */
public abstract class Store {
    private final Database database;
    private final Catalog catalog;

    protected Store(AgroalDataSource source) {
        database = new Database(source);
        catalog = new Catalog(database);
    }

    public Database database() {
        return database;
    }

    public Catalog catalog() {
        return catalog;
    }
}

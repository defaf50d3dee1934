package org.fertcast.support.catalog;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import javax.sql.DataSource;
import org.fertcast.support.db.Database;
import org.fertcast.support.memory.CrashGuard;

/**
 * Gives access to one service's database schema, which includes that service's own copy of the uploaded data releases.
 * Each service has one subclass, which names its datasource.
 */
public abstract class Store {
    private final Database database;
    private final Catalog catalog;
    private final CrashGuard crashGuard;

    protected Store(DataSource source) {
        database = new Database(source);
        catalog = new Catalog(database);
        crashGuard = new CrashGuard(database);
    }

    public Database database() {
        return database;
    }

    public Catalog catalog() {
        return catalog;
    }

    public CrashGuard crashGuard() {
        return crashGuard;
    }

    public void stop(@Observes ShutdownEvent event) {
        crashGuard.close();
    }
}

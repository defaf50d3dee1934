package org.fertcast.support.catalog;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduled;
import io.quarkus.scheduler.Scheduler;
import jakarta.enterprise.event.Observes;
import javax.sql.DataSource;
import org.eclipse.microprofile.config.ConfigProvider;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.DatabaseAddress;
import org.fertcast.support.db.DatabaseWatch;
import org.fertcast.support.disk.DiskSpace;
import org.fertcast.support.memory.CrashGuard;
import org.postgresql.PGProperty;

/**
 * Gives access to one service's database schema, which includes that service's own copy of the uploaded data releases.
 * Each service has one subclass, which names its datasource.
 */
public abstract class Store {
    private final String service;
    private final Database database;
    private final Catalog catalog;
    private final CrashGuard crashGuard;

    /** Uses the schema that the source's connections have, and watches no disk. */
    protected Store(String service, DataSource source) {
        this(service, new Database(source));
    }

    /** Uses the schema that has the service's name. The server waits for a client as long as the client waits for it. */
    protected Store(String service, DataSource source, DiskSpace disk) {
        this(
                service,
                new Database(
                        source,
                        service,
                        disk::writeBan,
                        DatabaseAddress.of(ConfigProvider.getConfig()).timeout(PGProperty.SOCKET_TIMEOUT)));
    }

    private Store(String service, Database database) {
        this.service = service;
        this.database = database;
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

    public void watch(@Observes StartupEvent event, Scheduler scheduler, MeterRegistry meters) {
        DatabaseWatch watch = new DatabaseWatch(service, database, meters);
        scheduler
                .newJob(service + "-database-probe")
                .setInterval(DatabaseWatch.INTERVAL)
                .setConcurrentExecution(Scheduled.ConcurrentExecution.SKIP)
                .setSkipPredicate(Scheduled.ApplicationNotRunning.class)
                .setTask(execution -> watch.probe())
                .schedule();
    }

    public void stop(@Observes ShutdownEvent event) {
        crashGuard.close();
    }
}

package org.fertcast.support.db;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.fertcast.support.UnavailableException;
import org.jboss.logging.Logger;

/**
 * Publishes the metric {@code fertcast_database_fault}, which is 1 for each reason for which a service's transactions
 * have just failed. A regular probe makes an outage show on an idle system too.
 */
public final class DatabaseWatch {
    /** The time between two probes, in the scheduler's notation. */
    public static final String INTERVAL = "10s";

    private static final Logger LOG = Logger.getLogger(DatabaseWatch.class);

    /** How long a fault shows. It spans the gap between two probes that both time out. */
    private static final Duration MEMORY = Duration.ofSeconds(45);

    private final String service;
    private final Database database;
    private final AtomicReference<String> reported = new AtomicReference<>("");

    public DatabaseWatch(String service, Database database, MeterRegistry meters) {
        this.service = service;
        this.database = database;
        for (DatabaseFault fault : DatabaseFault.values()) {
            Gauge.builder("fertcast.database.fault", () -> database.met(fault, MEMORY) ? 1 : 0)
                    .description("1 if a transaction has failed for this reason in the last 45 seconds")
                    .tags("service", service, "reason", fault.label())
                    .register(meters);
        }
    }

    /**
     * Asks for a table that every service has, and frees the locks of lost clients. A failure is noted for the metric,
     * and logged if it is new.
     */
    public void probe() {
        try {
            database.run(transaction -> {
                transaction.exists("select from work_in_hand limit 0");
                database.endAbandonedSessions(transaction);
            });
            if (!reported.getAndSet("").isEmpty()) {
                LOG.infof("PostgreSQL works again for %s.", service);
            }
        } catch (UnavailableException e) {
            String outage = e.getMessage() + " (" + e.getCause() + ")";
            if (!reported.getAndSet(outage).equals(outage)) {
                LOG.warnf("%s: %s", service, outage);
            }
        }
    }
}

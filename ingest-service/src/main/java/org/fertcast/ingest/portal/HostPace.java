package org.fertcast.ingest.portal;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import org.fertcast.support.db.Database;

/**
 * Spaces out the requests to each host. The times are kept in the database, so that they bind all sources and replicas,
 * and survive a restart.
 */
final class HostPace {
    /**
     * The factor by which a published limit's pause is stretched, since requests are not all equally long under way.
     */
    private static final double MARGIN = 1.1;

    private final Database database;
    private final Time time;
    private final Map<String, Duration> configured = new ConcurrentHashMap<>();
    private final Map<String, Duration> published = new ConcurrentHashMap<>();

    HostPace(Database database, Time time) {
        this.database = database;
        this.time = time;
    }

    /** Notes one source's pause between requests. The longest pause of a host's sources holds for all of them. */
    void require(URI address, Duration pause) {
        configured.merge(host(address), pause, BinaryOperator.maxBy(Comparator.<Duration>naturalOrder()));
    }

    /** Notes the limit that a host publishes. A limit of no calls or no seconds stands for none. */
    void allow(URI address, int calls, int seconds) {
        if (calls > 0 && seconds > 0) {
            published.put(host(address), Duration.ofMillis((long) Math.ceil(MARGIN * 1000 * seconds / calls)));
        }
    }

    /** Keeps every request away from a host for the given time. */
    void block(URI address, Duration wait) {
        database.run(transaction -> transaction.update(
                "update portal_host set not_before = greatest(not_before, ?) where host = ?",
                time.now().plus(wait),
                host(address)));
    }

    /** The time until a host may be called, and whether that is so because the host itself asked for a wait. */
    record Wait(Duration duration, boolean asked) {}

    /** Takes the host's next turn if it is due, and then returns a wait of zero. */
    Wait tryTurn(URI address) {
        String host = host(address);
        Duration pause = Collections.max(
                List.of(configured.getOrDefault(host, Duration.ZERO), published.getOrDefault(host, Duration.ZERO)));
        return database.call(transaction -> {
            transaction.update("insert into portal_host (host) values (?) on conflict do nothing", host);
            List<Instant> times = transaction
                    .first(
                            "select last_call, not_before from portal_host where host = ? for update",
                            row -> List.of(
                                    row.getObject(1, OffsetDateTime.class)
                                            .toInstant()
                                            .plus(pause),
                                    row.getObject(2, OffsetDateTime.class).toInstant()),
                            host)
                    .orElseThrow();
            Instant due = Collections.max(times);
            // The database would round a finer time, perhaps into the future.
            Instant now = time.now().truncatedTo(ChronoUnit.MICROS);
            if (due.isAfter(now)) {
                return new Wait(Duration.between(now, due), due.equals(times.get(1)));
            }
            transaction.update("update portal_host set last_call = ? where host = ?", now, host);
            return new Wait(Duration.ZERO, false);
        });
    }

    private static String host(URI address) {
        return address.getHost().toLowerCase(Locale.ROOT);
    }
}

package org.fertcast.ingest.source;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Digest;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.db.Database;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps the state of the data sources in the database, so that replicas share it and it survives a restart. */
@Singleton
final class SourceStates {
    static final String FOLDER = "folder";

    private static final Logger LOG = Logger.getLogger(SourceStates.class);

    /**
     * One replica's claim to check a data source, with the last import's ETag and Last-Modified headers and the number
     * of failures in a row.
     */
    record Turn(Validators known, int failures) {}

    private final Database database;
    private final MeterRegistry meters;

    SourceStates(IngestStore store, MeterRegistry meters) {
        this.database = store.database();
        this.meters = meters;
    }

    /**
     * Registers a source, and resets its state if its address or other settings have changed. Only a hash of the
     * settings is stored.
     */
    void register(String name, String address, String settings) {
        String hash = new Digest().add(address).add(settings).hex();
        database.run(transaction -> {
            if (transaction.update("delete from source where name = ? and settings <> ?", name, hash) > 0
                    && name.equals(FOLDER)) {
                transaction.update("delete from watched_file");
            }
            transaction.update(
                    "insert into source (name, address, settings) values (?, ?, ?) on conflict do nothing",
                    name,
                    address,
                    hash);
        });
    }

    /**
     * Claims the next check of a source, or returns empty if none is due. No other replica can claim the source until
     * the lease expires.
     */
    Optional<Turn> claim(String name, Duration lease) {
        return database.call(transaction -> transaction.first(
                """
                update source set next_check = now() + make_interval(secs => ?) where name = ? and next_check <= now()
                returning etag, last_modified, failures""",
                row -> new Turn(new Validators(row.getString(1), row.getString(2)), row.getInt(3)),
                seconds(lease),
                name));
    }

    void makeDue(String name) {
        database.run(transaction -> transaction.update("update source set next_check = now() where name = ?", name));
    }

    /**
     * Records that a source was successfully checked for new data, and schedules the next check. {@code release} is the
     * id of the data release that was imported, or null if the source was unchanged.
     */
    void succeeded(String name, @Nullable String release, Validators validators, Duration wait) {
        meters.counter("fertcast.source.checks", "source", name, "outcome", "succeeded")
                .increment();
        database.run(transaction ->
                transaction.update("""
                update source set last_check = now(), last_success = now(), failures = 0, last_release = coalesce(?, last_release),
                    etag = ?, last_modified = ?, next_check = now() + make_interval(secs => ?)
                where name = ?""", release, validators.etag(), validators.lastModified(), seconds(wait), name));
    }

    void failed(String name, String error, Duration wait) {
        LOG.warnf("The source '%s' failed: %s", name, error);
        meters.counter("fertcast.source.checks", "source", name, "outcome", "failed")
                .increment();
        database.run(transaction -> transaction.update("""
                update source set last_check = now(), last_error = ?, last_error_at = now(), failures = failures + 1,
                    next_check = now() + make_interval(secs => ?)
                where name = ?""", error.replace('\0', ' '), seconds(wait), name));
    }

    List<SourceStatus> statuses(List<String> names) {
        return database.call(transaction -> transaction.list(
                "select * from source where name = any (?) order by name",
                row -> new SourceStatus(
                        row.getString("name"),
                        row.getString("address"),
                        row.getInt("failures") > 0,
                        time(row, "last_check"),
                        time(row, "last_success"),
                        row.getString("last_release"),
                        row.getString("last_error"),
                        time(row, "last_error_at"),
                        row.getString("name").equals(FOLDER) ? null : time(row, "next_check")),
                names));
    }

    /** Returns the size and modification time that each watched file had when it was imported, by path. */
    Map<String, String> imported() {
        return database
                .call(transaction -> transaction.list(
                        "select path, stamp from watched_file", row -> Map.entry(row.getString(1), row.getString(2))))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    void markImported(Map<String, String> stamps) {
        database.run(transaction -> transaction.batch(
                "insert into watched_file (path, stamp) values (?, ?) on conflict (path) do update set stamp = excluded.stamp",
                stamps.entrySet().stream()
                        .map(stamp -> List.<Object>of(stamp.getKey(), stamp.getValue()))
                        .toList()));
    }

    private static double seconds(Duration duration) {
        return duration.toMillis() / 1000.0;
    }

    private static @Nullable Instant time(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }
}

package org.fertcast.ingest.release;

import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.db.Database;
import org.jspecify.annotations.Nullable;

/** Reads datasets for the API. */
@Singleton
public final class DatasetViews {
    /**
     * A dataset as the API shows it.
     *
     * @param current the id of the current release; null if all releases are withdrawn
     * @param releases the number of releases
     * @param mappings the number of column mappings that the dataset remembers for reading files
     * @param merge the rule by which an upload is merged if it names none: {@code years} or {@code populations}
     */
    public record DatasetView(
            String name, @Nullable String current, int releases, boolean simulated, int mappings, String merge) {}

    /**
     * One entry in the history of changes to a dataset.
     *
     * @param action {@code uploaded}, {@code held}, {@code discarded}, {@code made-current}, {@code withdrawn},
     *     {@code laid-again}, {@code outside-forecasts} or {@code deleted}
     */
    public record HistoryLine(
            long sequence,
            Instant at,
            String action,
            @Nullable String release) {}

    private final Database database;

    public DatasetViews(IngestStore store) {
        database = store.database();
    }

    /** Returns all datasets, sorted by name. */
    public List<DatasetView> list() {
        return database.call(transaction -> transaction.list(
                """
                select dataset, (array_agg(id order by rank desc) filter (where rank > 0 and not withdrawn))[1], count(*), bool_or(simulated)
                from release r group by dataset order by dataset""",
                row -> new DatasetView(
                        row.getString(1),
                        row.getString(2),
                        row.getInt(3),
                        row.getBoolean(4),
                        RememberedMappings.read(transaction, row.getString(1)).size(),
                        MergeRule.of(transaction, row.getString(1)).id())));
    }

    public void require(String dataset) {
        if (!database.call(
                transaction -> transaction.exists("select from release where dataset = ? limit 1", dataset))) {
            throw new NotFoundException("There is no dataset '" + dataset + "'.");
        }
    }

    /** Returns the history of changes to a dataset, newest first. The history is kept after the dataset is deleted. */
    public List<HistoryLine> history(String dataset) {
        List<HistoryLine> lines = database.call(transaction -> transaction.list(
                "select sequence, at, action, release from history where dataset = ? order by id desc",
                row -> new HistoryLine(
                        row.getLong(1),
                        row.getObject(2, OffsetDateTime.class).toInstant(),
                        row.getString(3),
                        row.getString(4)),
                dataset));
        if (lines.isEmpty()) {
            throw new NotFoundException("There has been no dataset '" + dataset + "'.");
        }
        return lines;
    }
}

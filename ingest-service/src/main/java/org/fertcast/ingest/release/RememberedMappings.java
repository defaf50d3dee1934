package org.fertcast.ingest.release;

import jakarta.inject.Singleton;
import java.util.List;
import org.fertcast.demography.read.Mappings;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Stores the column mappings with which each dataset's files were read, so that a later file with the same layout can
 * be uploaded without a mapping.
 */
@Singleton
public final class RememberedMappings {
    private final Database database;

    public RememberedMappings(IngestStore store) {
        database = store.database();
    }

    /**
     * Returns a dataset's column mappings (how to read a file's columns) as JSON, newest first. If the dataset is null,
     * returns those of the datasets that non-HFD files go to by default.
     */
    public List<String> of(@Nullable String dataset) {
        return database.call(transaction ->
                read(transaction, dataset == null ? Datasets.DEFAULTS_OF_TABLES : List.of(Datasets.checked(dataset))));
    }

    /** Deletes a dataset's column mappings (how to read a file's columns), and returns the deleted mappings. */
    public List<String> forget(String dataset) {
        return database.call(
                transaction -> transaction.texts("delete from mapping where dataset = ? returning mapping", dataset));
    }

    /**
     * Remembers the column mappings (how to read a file's columns) that an upload used. Each replaces any older mapping
     * for the same file layout.
     */
    static void add(Transaction transaction, String dataset, List<String> used) {
        if (!used.isEmpty()) {
            List<String> kept = Mappings.remember(read(transaction, List.of(dataset)), used);
            transaction.update("delete from mapping where dataset = ?", dataset);
            transaction.update(
                    "insert into mapping (dataset, mapping, position) select ?, * from unnest(?) with ordinality",
                    dataset,
                    kept);
        }
    }

    static List<String> read(Transaction transaction, List<String> datasets) {
        return transaction.texts(
                "select mapping from mapping where dataset = any (?) order by dataset, position", datasets);
    }
}

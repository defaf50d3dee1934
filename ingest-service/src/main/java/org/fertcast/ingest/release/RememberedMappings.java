package org.fertcast.ingest.release;

import jakarta.inject.Singleton;
import java.util.List;
import org.fertcast.demography.read.Mappings;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;
import org.jspecify.annotations.Nullable;

/** The mappings that each dataset's files were read with, so that next year's file needs none. */
@Singleton
public final class RememberedMappings {
    private final Database database;

    public RememberedMappings(IngestStore store) {
        database = store.database();
    }

    /** As JSON, the newest first. With no dataset named, those of the ones that a table can go to by default. */
    public List<String> of(@Nullable String dataset) {
        return database.call(transaction ->
                read(transaction, dataset == null ? Datasets.DEFAULTS_OF_TABLES : List.of(Datasets.checked(dataset))));
    }

    /** Returns those that it had. */
    public List<String> forget(String dataset) {
        return database.call(
                transaction -> transaction.texts("delete from mapping where dataset = ? returning mapping", dataset));
    }

    /** Each replaces an older one of the same layout. */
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

package org.fertcast.support.catalog;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fertcast.events.EventJson;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.db.Transaction;

/**
 * Reads the manifests (the lists of contents) of complete releases. Each is parsed once and cached, since a manifest
 * can list thousands of populations.
 */
public final class Manifests {
    private static final long CACHED_ENTRIES = 100_000;

    /** The SQL condition that a release is complete, which means that all its observations have arrived. */
    private static final String COMPLETE = """
            not exists (select from awaited a
                        where a.release = release.id and not exists (select from observation o where o.hash = a.hash))""";

    /**
     * The cache key of a release's manifest (its list of contents): the release's id, and every field that can change
     * when it is published again.
     */
    private record Key(String id, long sequence, long rank, Instant receivedAt) {}

    private static final Cache<Key, ReleasePublished> PARSED = Caffeine.newBuilder()
            .maximumWeight(CACHED_ENTRIES)
            .<Key, ReleasePublished>weigher((key, release) ->
                    1 + release.populations().size() + release.supplements().size())
            .build();

    private Manifests() {}

    /**
     * Returns the manifests (lists of contents) of all releases whose data have fully arrived, newest first, including
     * withdrawn releases.
     */
    public static List<ReleasePublished> all(Transaction transaction) {
        return select(transaction, "order by received_at desc, id");
    }

    /**
     * Returns the manifests (lists of contents) of one dataset's releases whose data have fully arrived, newest first,
     * including withdrawn releases.
     */
    public static List<ReleasePublished> of(Transaction transaction, String dataset) {
        return select(transaction, "and dataset = ? order by received_at desc, id", dataset);
    }

    /**
     * Returns the release in use for each dataset. The list has real data before simulated data, and within each the
     * most recently updated dataset first.
     */
    public static List<ReleasePublished> current(Transaction transaction) {
        return select(
                transaction,
                "and rank in (select max(rank) from release where rank > 0 and not withdrawn and " + COMPLETE
                        + " group by dataset) order by simulated, rank desc");
    }

    public static Optional<ReleasePublished> current(Transaction transaction, String dataset) {
        return current(transaction).stream()
                .filter(release -> release.dataset().equals(dataset))
                .findFirst();
    }

    public static Optional<ReleasePublished> find(Transaction transaction, String id) {
        return id.indexOf(0) >= 0
                ? Optional.empty()
                : select(transaction, "and id = ?", id).stream().findFirst();
    }

    /** Returns the ids of the data releases that a user has withdrawn from use. */
    public static Set<String> withdrawn(Transaction transaction) {
        return Set.copyOf(transaction.texts("select id from release where withdrawn"));
    }

    private static List<ReleasePublished> select(Transaction transaction, String rest, Object... values) {
        return transaction
                .list(
                        "select id, sequence, rank, received_at from release where " + COMPLETE + " " + rest,
                        row -> new Key(
                                row.getString(1),
                                row.getLong(2),
                                row.getLong(3),
                                row.getObject(4, OffsetDateTime.class).toInstant()),
                        values)
                .stream()
                .flatMap(key ->
                        Optional.ofNullable(PARSED.getIfPresent(key)).or(() -> parse(transaction, key.id())).stream())
                .toList();
    }

    /**
     * Reads a release's manifest (its list of contents) and caches it. Returns empty if the release has just been
     * deleted.
     */
    private static Optional<ReleasePublished> parse(Transaction transaction, String id) {
        Optional<ReleasePublished> found = transaction.first(
                "select manifest from release where id = ?",
                row -> EventJson.parse(row.getString(1), ReleasePublished.class),
                id);
        found.ifPresent(
                release -> PARSED.put(new Key(id, release.sequence(), release.rank(), release.receivedAt()), release));
        return found;
    }
}

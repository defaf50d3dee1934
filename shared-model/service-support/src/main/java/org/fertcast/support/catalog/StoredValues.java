package org.fertcast.support.catalog;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.ws.rs.NotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Supplements;
import org.fertcast.events.Event;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.Packed;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.SupplementPublished;
import org.fertcast.events.UnreadableEventException;
import org.fertcast.support.db.Batches;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;

/**
 * Loads populations and supplements (observed totals, future women and hierarchies of regions) from the service's
 * database by the hash of their values, and caches them.
 */
public final class StoredValues {
    /**
     * The capacity of the cache of populations, in cells. A cell is one rate with its births and exposure and takes
     * about 30 bytes, so the cache fills at most an eighth of the heap.
     */
    private static final long CACHED_CELLS = Runtime.getRuntime().maxMemory() / 8 / 30;

    private static final int HASHES_IN_A_QUERY = 200;

    /**
     * The cache of populations. It is keyed by content hash and name, so no entry can go stale and the services of one
     * process can share it.
     */
    private static final Cache<List<String>, Population> POPULATIONS = Caffeine.newBuilder()
            .maximumWeight(CACHED_CELLS)
            .<List<String>, Population>weigher(
                    (key, population) -> population.rates().years().size()
                            * population.rates().ages().count())
            .build();

    /**
     * The cache of supplements (a release's observed total births and TFRs, future women and hierarchy of regions),
     * keyed by the hashes of their contents. One observed total takes about 40 bytes.
     */
    private static final Cache<List<ReleasePublished.Supplement>, Supplements> SUPPLEMENTS = Caffeine.newBuilder()
            .maximumWeight(CACHED_CELLS / 2)
            .<List<ReleasePublished.Supplement>, Supplements>weigher((key, supplements) -> weight(supplements))
            .build();

    private final Function<List<String>, Map<String, Packed>> byHashes;

    StoredValues(Database database) {
        byHashes = hashes -> database.call(transaction -> select(transaction, hashes));
    }

    /** Loads within a transaction, and so also finds the values that it has stored and not yet committed. */
    public StoredValues(Transaction transaction) {
        byHashes = hashes -> select(transaction, hashes);
    }

    private static Map<String, Packed> select(Transaction transaction, List<String> hashes) {
        return transaction.map(
                "select hash, data from observation where hash = any (?)", row -> new Packed(row.getBytes(2)), hashes);
    }

    /** Throws if the event carries observations whose values do not match the hash that it states. */
    static void verify(Event event) {
        if (event instanceof ObservationsPublished values
                && !values.toPopulation("").hash().equals(values.hash())) {
            throw new UnreadableEventException("The observations do not match their hash " + values.hash(), null);
        }
    }

    public List<Population> populations(List<ReleasePublished.Entry> entries) {
        List<Population> found = new ArrayList<>();
        List<ReleasePublished.Entry> missing = new ArrayList<>();
        for (ReleasePublished.Entry entry : entries) {
            Optional.ofNullable(POPULATIONS.getIfPresent(key(entry)))
                    .ifPresentOrElse(found::add, () -> missing.add(entry));
        }
        read(missing, ReleasePublished.Entry::hash, (entry, data) -> {
            Population population =
                    new ObservationsPublished(entry.code(), entry.hash(), data).toPopulation(entry.name());
            POPULATIONS.put(key(entry), population);
            found.add(population);
        });
        return found;
    }

    public Supplements supplements(List<ReleasePublished.Supplement> entries) {
        return entries.isEmpty()
                ? Supplements.NONE
                : SUPPLEMENTS.get(entries, key -> {
                    List<SupplementPublished> found = new ArrayList<>();
                    read(
                            entries,
                            ReleasePublished.Supplement::hash,
                            (entry, data) -> found.add(
                                    new SupplementPublished(entry.kind(), entry.code(), entry.hash(), data, 0)));
                    return SupplementPublished.toSupplements(found);
                });
    }

    private static int weight(Supplements supplements) {
        return supplements.totals().values().stream()
                        .mapToInt(series -> series.totals().size())
                        .sum()
                + supplements.women().values().stream()
                        .mapToInt(women -> women.years().size() * women.ages().count())
                        .sum()
                + supplements.hierarchy().parents().size();
    }

    private <T> void read(List<T> wanted, Function<T, String> hash, BiConsumer<T, Packed> use) {
        for (List<T> batch : Batches.of(wanted, HASHES_IN_A_QUERY)) {
            Map<String, Packed> data = byHashes.apply(batch.stream().map(hash).toList());
            for (T one : batch) {
                use.accept(
                        one,
                        Optional.ofNullable(data.get(hash.apply(one)))
                                .orElseThrow(() -> new NotFoundException("The data have been deleted.")));
            }
        }
    }

    private static List<String> key(ReleasePublished.Entry entry) {
        return List.of(entry.hash(), entry.name());
    }
}

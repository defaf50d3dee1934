package org.fertcast.evaluation.store;

import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fertcast.demography.core.Parameters;
import org.fertcast.events.Packed;

/**
 * Stores precomputed values, such as average backtest errors or a forecast's TFR by year. Each has a key, which
 * identifies the data that it was computed from, and a name, which must change whenever the stored layout does.
 */
@Singleton
public final class SummaryRepository {
    private static final int PAGE = 1024;

    /**
     * One set of precomputed values, such as average backtest errors. The key is the id or hash of the data that they
     * were computed from, and the name says what kind of values they are.
     */
    public record Summary(String key, String name, Parameters content) {}

    @SuppressWarnings("ArrayRecordComponent")
    record Found(String key, byte[] data) {}

    record Given(String key, String name, Blobs.Span data) {}

    private final Transactions transactions;

    SummaryRepository(Transactions transactions) {
        this.transactions = transactions;
    }

    public Optional<Parameters> find(String key, String name) {
        return Optional.ofNullable(find(List.of(key), name).get(key));
    }

    /**
     * Returns the precomputed values of the kind {@code name}, such as a forecast's TFR by year, for each key (the id
     * or hash of the data that they were computed from). Keys that have none are left out.
     */
    public Map<String, Parameters> find(List<String> keys, String name) {
        Map<String, Parameters> found = new HashMap<>();
        for (int from = 0; from < keys.size(); from += PAGE) {
            Sql query = Sql.of("select key, data from summary where key = any (:keys) and name = :name")
                    .withTexts("keys", keys.subList(from, Math.min(keys.size(), from + PAGE)))
                    .with("name", name);
            transactions.list(query, Found.class).forEach(row -> found.put(row.key(), new Packed(row.data()).unpack()));
        }
        return found;
    }

    /** Saves precomputed values, such as average backtest errors, atomically in one statement. */
    public void save(List<Summary> summaries) {
        Blobs blobs = new Blobs();
        List<Given> rows = summaries.stream()
                .map(one -> new Given(
                        one.key(),
                        one.name(),
                        blobs.add(Packed.of(one.content()).bytes())))
                .toList();
        if (!rows.isEmpty()) {
            transactions.execute(
                    blobs.bind(Sql.of("""
                    insert into summary as old (key, name, data) select distinct on (key, name) key, name, %s from %s order by key, name
                    on conflict (key, name) do update set data = excluded.data where old.data <> excluded.data
                    """.formatted(Blobs.VALUE, Sql.rows("key text, name text, data jsonb")))
                            .withRows(rows)));
        }
    }

    /**
     * Records the keys of the backtest summaries that a release uses, in place of its earlier keys. Those summaries are
     * kept for as long as the release keeps its backtests.
     */
    public void use(String release, Collection<String> keys) {
        transactions.execute(
                Transactions.ADDING,
                Sql.of("delete from summary_use where release = :release").with("release", release),
                Sql.of(
                                "insert into summary_use select :release, key from unnest(cast(:keys as text[])) as key on conflict do nothing")
                        .with("release", release)
                        .withTexts("keys", keys));
    }

    /**
     * Deletes the precomputed summaries that no release uses and whose source (a job's result, a population's
     * observations or a release) has been deleted.
     */
    public void deleteUnused() {
        transactions.execute(Transactions.REMOVING, Sql.of("""
                delete from summary s
                where not exists (select from summary_use u where u.key = s.key)
                  and not exists (select from result r where r.job = s.key)
                  and not exists (select from observation o where o.hash = s.key)
                  and not exists (select from release r where r.id = s.key)"""));
    }
}

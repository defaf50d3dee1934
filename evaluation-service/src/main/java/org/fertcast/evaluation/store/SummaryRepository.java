package org.fertcast.evaluation.store;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.core.Parameters;
import org.fertcast.events.Packed;

/**
 * Stores precomputed values, such as average backtest errors or a forecast's TFR by year. Each has a key, which
 * identifies the data that it was computed from, and a name, which must change whenever the stored layout does.
 */
@Singleton
public final class SummaryRepository {

    /**
     * One set of precomputed values, such as average backtest errors. The key is the id or hash of the data that they
     * were computed from, and the name says what kind of values they are.
     */
    public record Summary(String key, String name, Parameters content) {}

    record Given(String key, String name, Blobs.Span data) {}

    private final Transactions transactions;

    SummaryRepository(Transactions transactions) {
        this.transactions = transactions;
    }

    public Uni<Optional<SummaryRow>> find(String key, String name) {
        return transactions.find(SummaryRow.class, new SummaryRow.Key(key, name));
    }

    /** Reads the summaries of the kind {@code name} that exist for these keys, in no particular order. */
    Uni<List<SummaryRow>> find(List<String> keys, String name) {
        return transactions.read(session -> StoreQueries.summaries(session, AnyOf.texts(keys), name));
    }

    /** Saves precomputed values, such as average backtest errors, atomically in one statement. */
    public Uni<Void> save(List<Summary> summaries) {
        Blobs blobs = new Blobs();
        List<Given> rows = summaries.stream()
                .map(one -> new Given(
                        one.key(),
                        one.name(),
                        blobs.add(Packed.of(one.content()).bytes())))
                .toList();
        return rows.isEmpty()
                ? Uni.createFrom().voidItem()
                : transactions.execute(
                        blobs.bind(Sql.of("""
                    insert into summary as old (key, name, data) select distinct on (key, name) key, name, %s from %s order by key, name
                    on conflict (key, name) do update set data = excluded.data where old.data <> excluded.data
                    """.formatted(Blobs.VALUE, Sql.rows("key text, name text, data jsonb")))
                                .withRows(rows)));
    }

    /**
     * Records the keys of the backtest summaries that a release uses, in place of its earlier keys. Those summaries are
     * kept for as long as the release keeps its backtests.
     */
    public Uni<Void> use(String release, Collection<String> keys) {
        return transactions.execute(
                Transactions.ADDING,
                session -> StoreQueries.deleteUses(session, release),
                Sql.of(
                                "insert into summary_use select :release, key from unnest(cast(:keys as text[])) as key on conflict do nothing")
                        .with("release", release)
                        .withTexts("keys", keys));
    }

    /**
     * Deletes the precomputed summaries that no release uses and whose source (a job's result, a population's
     * observations or a release) has been deleted.
     */
    public Uni<Void> deleteUnused() {
        return transactions.execute(Transactions.REMOVING, Sql.of("""
                delete from summary s
                where not exists (select from summary_use u where u.key = s.key)
                  and not exists (select from result r where r.job = s.key)
                  and not exists (select from observation o where o.hash = s.key)
                  and not exists (select from release r where r.id = s.key)"""));
    }
}

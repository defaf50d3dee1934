package org.fertcast.evaluation.store;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores and reads score cards, each of which holds one forecast's errors against one version of the data. */
@Singleton
public final class ScoreRepository {
    record Given(
            String job,
            String observed,
            Blobs.@Nullable Span data,
            @Nullable String error) {}

    private final Transactions transactions;

    ScoreRepository(Transactions transactions) {
        this.transactions = transactions;
    }

    /**
     * Saves score cards (each forecast's errors) in one statement. A card that exists is kept, since every replica
     * computes the same card.
     */
    public Uni<Void> save(List<ScoreRow> scores) {
        Blobs blobs = new Blobs();
        List<Given> rows = scores.stream()
                .map(score -> new Given(
                        score.job, score.observed, score.data == null ? null : blobs.add(score.data), score.error))
                .toList();
        return transactions.execute(
                Transactions.ADDING,
                blobs.bind(
                        Sql.of("""
                insert into score (job, observed, data, error)
                select job, observed, %s, error from %s where exists (select from result r where r.job = given.job)
                order by job, observed on conflict do nothing
                """.formatted(Blobs.VALUE, Sql.rows("job text, observed text, data jsonb, error text")))
                                .withRows(rows)));
    }

    /**
     * Returns the stored errors of forecasts for these keys (a job and a version of the observations), leaving out
     * forecasts whose scoring failed.
     */
    public Uni<List<ScoreRow>> find(List<ScoreRow.Key> keys) {
        // HQL cannot join a list of pairs, and two separate lists would probe the index for every combination.
        Sql query = Sql.of("select job, observed, data, error from " + Sql.rows("job text, observed text")
                        + " join score using (job, observed) where data is not null")
                .withRows(keys);
        return transactions.read(session -> query.list(session, ScoreRow.class));
    }

    public Uni<Void> deleteFailures() {
        return transactions.execute(StoreQueries::deleteFailedScores);
    }
}

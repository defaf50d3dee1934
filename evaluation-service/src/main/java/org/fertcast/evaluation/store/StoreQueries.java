package org.fertcast.evaluation.store;

import io.smallrye.mutiny.Uni;
import java.util.List;
import org.hibernate.reactive.mutiny.Mutiny;

/** The typed calls of the named queries of results, scores and summaries. */
final class StoreQueries {

    private StoreQueries() {}

    static Uni<List<ResultRow>> computed(Mutiny.StatelessSession session, String[] jobs) {
        return session.createNamedQuery("ResultRow.computed", ResultRow.class)
                .setParameter("jobs", jobs)
                .getResultList();
    }

    static Uni<List<String>> labels(Mutiny.StatelessSession session, String[] jobs) {
        return session.createNamedQuery("ResultRow.labels", String.class)
                .setParameter("jobs", jobs)
                .getResultList();
    }

    static Uni<Integer> deleteFailedScores(Mutiny.StatelessSession session) {
        return session.createNamedQuery("ScoreRow.deleteFailedScores").executeUpdate();
    }

    static Uni<Integer> deleteFailedScoresOf(Mutiny.StatelessSession session, String[] jobs) {
        return session.createNamedQuery("ScoreRow.deleteFailedScoresOf")
                .setParameter("jobs", jobs)
                .executeUpdate();
    }

    static Uni<List<SummaryRow>> summaries(Mutiny.StatelessSession session, String[] keys, String name) {
        return session.createNamedQuery("SummaryRow.summaries", SummaryRow.class)
                .setParameter("keys", keys)
                .setParameter("name", name)
                .getResultList();
    }

    static Uni<Integer> deleteUses(Mutiny.StatelessSession session, String release) {
        return session.createNamedQuery("SummaryUseRow.deleteUses")
                .setParameter("release", release)
                .executeUpdate();
    }
}

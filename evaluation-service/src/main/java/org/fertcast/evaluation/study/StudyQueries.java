package org.fertcast.evaluation.study;

import io.smallrye.mutiny.Uni;
import java.util.List;
import org.fertcast.evaluation.store.Ending;
import org.hibernate.reactive.mutiny.Mutiny;

/** The typed calls of the named queries of studies. */
final class StudyQueries {

    private StudyQueries() {}

    static Uni<List<String>> due(Mutiny.StatelessSession session, String study, int version, String method) {
        return session.createNamedQuery("StudyRow.due", String.class)
                .setParameter("study", study)
                .setParameter("version", version)
                .setParameter("method", method)
                .getResultList();
    }

    static Uni<Integer> insertIfAbsent(
            Mutiny.StatelessSession session, String study, int version, String release, Ending state, String outcome) {
        return session.createNamedQuery("StudyRow.insertIfAbsent")
                .setParameter("study", study)
                .setParameter("version", version)
                .setParameter("release", release)
                .setParameter("state", state)
                .setParameter("outcome", outcome)
                .executeUpdate();
    }

    static Uni<Integer> deleteFailures(Mutiny.StatelessSession session) {
        return session.createNamedQuery("StudyRow.deleteFailures").executeUpdate();
    }

    static Uni<Integer> deleteOfDeletedReleases(Mutiny.StatelessSession session) {
        return session.createNamedQuery("StudyRow.deleteOfDeletedReleases").executeUpdate();
    }
}

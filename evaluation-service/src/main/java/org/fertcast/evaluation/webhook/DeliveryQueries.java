package org.fertcast.evaluation.webhook;

import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import org.hibernate.reactive.mutiny.Mutiny;

/** The typed calls of the named queries of webhook messages. They use the database's clock, which replicas share. */
final class DeliveryQueries {
    /** The time of a message's next attempt, and the present time. */
    record Due(Instant at, Instant now) {}

    private DeliveryQueries() {}

    static Uni<Integer> insertIfAbsent(Mutiny.StatelessSession session, String id, String body) {
        return session.createNamedQuery("DeliveryRow.insertIfAbsent")
                .setParameter("id", id)
                .setParameter("body", body)
                .executeUpdate();
    }

    static Uni<List<Due>> next(Mutiny.StatelessSession session) {
        return session.createNamedQuery("DeliveryRow.next", Due.class).getResultList();
    }

    static Uni<Integer> delivered(Mutiny.StatelessSession session, String id) {
        return session.createNamedQuery("DeliveryRow.delivered")
                .setParameter("id", id)
                .executeUpdate();
    }

    static Uni<Integer> postpone(Mutiny.StatelessSession session, String id, String error, double seconds) {
        return session.createNamedQuery("DeliveryRow.postpone")
                .setParameter("id", id)
                .setParameter("error", error)
                .setParameter("seconds", seconds)
                .executeUpdate();
    }

    static Uni<Integer> abandon(Mutiny.StatelessSession session, String id, String error) {
        return session.createNamedQuery("DeliveryRow.abandon")
                .setParameter("id", id)
                .setParameter("error", error)
                .executeUpdate();
    }
}

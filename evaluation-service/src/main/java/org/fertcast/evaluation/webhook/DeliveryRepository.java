package org.fertcast.evaluation.webhook;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.fertcast.evaluation.store.Sql;
import org.fertcast.evaluation.store.Step;
import org.fertcast.evaluation.store.Transactions;
import org.jspecify.annotations.Nullable;

/**
 * Stores the webhook messages, both waiting and sent. A message is waiting while it has a time for its next attempt.
 */
@Singleton
final class DeliveryRepository {
    record Delivery(String id, String body, int attempt) {}

    private final Transactions transactions;

    DeliveryRepository(Transactions transactions) {
        this.transactions = transactions;
    }

    static Step insert(String id, String body) {
        return session -> DeliveryQueries.insertIfAbsent(session, id, body);
    }

    /**
     * Claims the message that has been due longest, if any. Should this replica die while sending, the message falls
     * due again when the lease expires.
     */
    Uni<Optional<Delivery>> claim(Duration lease) {
        Sql claim = Sql.of("""
                with claimed as (
                    update webhook_delivery set attempts = attempts + 1, next_attempt = now() + make_interval(secs => :lease)
                    where id = (select id from webhook_delivery where next_attempt <= now() order by next_attempt limit 1 for update skip locked)
                    returning id, body, attempts)
                select id, body, attempts from claimed""").with("lease", (double) lease.toSeconds());
        return transactions
                .write(session -> claim.list(session, Delivery.class))
                .map(claimed -> claimed.stream().findFirst());
    }

    /** Returns the time until the next delivery attempt is due, or empty if no message is waiting. */
    Uni<Optional<Duration>> untilNext() {
        return transactions
                .read(DeliveryQueries::next)
                .map(next -> next.stream().findFirst().map(due -> Duration.between(due.now(), due.at())));
    }

    Uni<Void> delivered(String id) {
        return transactions.execute(session -> DeliveryQueries.delivered(session, id));
    }

    /** Records a failed attempt, and schedules a retry after {@code wait}. A null wait abandons the message. */
    Uni<Void> failed(String id, String error, @Nullable Duration wait) {
        return transactions.execute(session -> wait == null
                ? DeliveryQueries.abandon(session, id, error)
                : DeliveryQueries.postpone(session, id, error, wait.toMillis() / 1000.0));
    }
}

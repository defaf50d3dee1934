package org.fertcast.evaluation.webhook;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.fertcast.evaluation.store.Sql;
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

    static Sql insert(String id, String body) {
        return Sql.of("insert into webhook_delivery (id, body) values (:id, :body) on conflict do nothing")
                .with("id", id)
                .with("body", body);
    }

    /**
     * Claims the message that has been due longest, if any. Should this replica die while sending, the message falls
     * due again when the lease expires.
     */
    Optional<Delivery> claim(Duration lease) {
        return transactions.first(Sql.of("""
                with claimed as (
                    update webhook_delivery set attempts = attempts + 1, next_attempt = now() + make_interval(secs => :lease)
                    where id = (select id from webhook_delivery where next_attempt <= now() order by next_attempt limit 1 for update skip locked)
                    returning id, body, attempts)
                select id, body, attempts from claimed""").with("lease", (double) lease.toSeconds()), Delivery.class);
    }

    /** Returns the time until the next delivery attempt is due, or empty if no message is waiting. */
    Optional<Duration> untilNext() {
        return transactions.first(Sql.of("""
                select cast(ceil(1000 * extract(epoch from next_attempt - now())) as bigint) from webhook_delivery
                where next_attempt is not null order by next_attempt limit 1"""), Long.class).map(Duration::ofMillis);
    }

    void delivered(String id) {
        transactions.execute(
                Sql.of("update webhook_delivery set next_attempt = null, delivered_at = now() where id = :id")
                        .with("id", id));
    }

    /** Records a failed attempt, and schedules a retry after {@code wait}. A null wait abandons the message. */
    void failed(String id, String error, @Nullable Duration wait) {
        transactions.execute(Sql.of("update webhook_delivery set last_error = :error, next_attempt = "
                        + (wait == null ? "null" : "now() + make_interval(secs => :wait)") + " where id = :id")
                .with("id", id)
                .with("error", error)
                .with("wait", wait == null ? 0 : wait.toMillis() / 1000.0));
    }
}

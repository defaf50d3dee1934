package org.fertcast.evaluation.webhook;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A webhook message. It is waiting while it has a time for its next attempt. */
@Entity
@Table(name = "webhook_delivery", schema = "evaluation")
@NamedQuery(
        name = "DeliveryRow.insertIfAbsent",
        query = "insert into DeliveryRow (id, body) values (:id, :body) on conflict do nothing")
@NamedQuery(
        name = "DeliveryRow.next",
        query =
                "select nextAttempt, instant from DeliveryRow where nextAttempt is not null order by nextAttempt limit 1")
@NamedQuery(
        name = "DeliveryRow.delivered",
        query = "update DeliveryRow set nextAttempt = null, deliveredAt = instant where id = :id")
@NamedQuery(
        name = "DeliveryRow.postpone",
        query =
                "update DeliveryRow set lastError = :error, nextAttempt = instant + cast(:seconds as Double) second where id = :id")
@NamedQuery(
        name = "DeliveryRow.abandon",
        query = "update DeliveryRow set lastError = :error, nextAttempt = null where id = :id")
public class DeliveryRow {
    @Id
    String id;

    String body;

    int attempts;

    @Column(name = "next_attempt")
    @Nullable
    Instant nextAttempt;

    @Column(name = "delivered_at")
    @Nullable
    Instant deliveredAt;

    @Column(name = "last_error")
    @Nullable
    String lastError;
}

package org.fertcast.evaluation.webhook;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.events.EventJson;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;
import org.jboss.logging.Logger;

/** Delivers notices at least once. They wait in the database, so a restart loses none. Redirects are not followed. */
@Startup
@Singleton
public final class Webhook {
    private static final Logger LOG = Logger.getLogger(Webhook.class);
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private record Receiver(URI address, Signature signature, HttpClient client) {}

    private record Delivery(String id, String body, int attempt) {}

    private final WebhookConfig config;
    private final Database database;
    private final MeterRegistry meters;
    private final Optional<Receiver> receiver;

    Webhook(WebhookConfig config, EvaluationStore store, MeterRegistry meters) {
        this.config = config;
        this.database = store.database();
        this.meters = meters;
        receiver = config.address().map(address -> {
            if (!List.of("http", "https").contains(String.valueOf(address.getScheme())) || address.getHost() == null) {
                throw new BadInputException("fertcast.webhook.address must be an http or https address.");
            }
            return new Receiver(
                    address,
                    new Signature(config.secret().orElse("")),
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
        });
    }

    /** Queues a notice with its cause. The id stays the same in every attempt, so that the receiver can drop repeats. */
    public void queue(Transaction transaction, String id, Object notice) {
        if (receiver.isPresent()) {
            transaction.update(
                    "insert into webhook_delivery (id, body) values (?, ?) on conflict do nothing",
                    id,
                    EventJson.text(notice));
        }
    }

    @Scheduled(
            every = "2s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void deliverWhatIsDue() {
        try {
            receiver.ifPresent(to -> claim().ifPresent(delivery -> record(delivery, send(to, delivery))));
        } catch (UnavailableException e) {
            LOG.debug("Notices wait for the database", e);
        }
    }

    /** If this replica dies while sending, the notice falls due again. */
    private Optional<Delivery> claim() {
        return database.call(transaction -> transaction.first(
                """
                update webhook_delivery set attempts = attempts + 1, next_attempt = now() + make_interval(secs => ?)
                where id = (select id from webhook_delivery where next_attempt <= now() order by next_attempt limit 1 for update skip locked)
                returning id, body, attempts""", row -> new Delivery(row.getString(1), row.getString(2), row.getInt(3)), 2 * PATIENCE.toSeconds()));
    }

    /** Returns the error, if any. It never holds the address, which can be a secret. */
    private static Optional<String> send(Receiver to, Delivery delivery) {
        long now = Instant.now().getEpochSecond();
        HttpRequest request = HttpRequest.newBuilder(to.address())
                .header("Content-Type", "application/json")
                .header("webhook-id", delivery.id())
                .header("webhook-timestamp", Long.toString(now))
                .header("webhook-signature", to.signature().of(delivery.id(), now, delivery.body()))
                .POST(HttpRequest.BodyPublishers.ofString(delivery.body()))
                .build();
        Future<HttpResponse<Void>> answer = to.client().sendAsync(request, HttpResponse.BodyHandlers.discarding());
        try {
            int status = answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS).statusCode();
            return status / 100 == 2 ? Optional.empty() : Optional.of("status " + status);
        } catch (ExecutionException | TimeoutException e) {
            return Optional.of(
                    Objects.requireNonNullElse(e.getCause(), e).getClass().getSimpleName());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.of("interrupted");
        } finally {
            answer.cancel(true);
        }
    }

    private void record(Delivery delivery, Optional<String> error) {
        meters.counter("fertcast.webhook.attempts", "outcome", error.isEmpty() ? "delivered" : "failed")
                .increment();
        if (error.isEmpty()) {
            database.run(transaction -> transaction.update(
                    "update webhook_delivery set next_attempt = null, delivered_at = now() where id = ?",
                    delivery.id()));
            return;
        }
        boolean last = delivery.attempt() >= config.attempts();
        LOG.warnf(
                "Attempt %d at the webhook for %s failed (%s)%s",
                delivery.attempt(), delivery.id(), error.get(), last ? ", and was the last" : "");
        Instant next = last
                ? null
                : Instant.now().plus(config.backOff().multipliedBy(1L << Math.min(delivery.attempt() - 1, 20)));
        database.run(transaction -> transaction.update(
                "update webhook_delivery set next_attempt = ?, last_error = ? where id = ?",
                next,
                error.get(),
                delivery.id()));
    }
}

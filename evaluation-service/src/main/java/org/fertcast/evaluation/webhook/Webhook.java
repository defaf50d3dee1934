package org.fertcast.evaluation.webhook;

import static org.fertcast.evaluation.store.Await.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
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
import org.fertcast.evaluation.store.Step;
import org.fertcast.evaluation.store.Worker;
import org.fertcast.events.EventJson;
import org.jboss.logging.Logger;

/**
 * Delivers webhook messages at least once. They wait in the database, so a restart loses none. Redirects are not
 * followed.
 */
@Singleton
public final class Webhook {
    private static final Logger LOG = Logger.getLogger(Webhook.class);
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private record Receiver(URI address, Signature signature, HttpClient client) {}

    private final WebhookConfig config;
    private final DeliveryRepository deliveries;
    private final MeterRegistry meters;
    private final Optional<Receiver> receiver;
    private final Worker worker = new Worker("webhook", Duration.ofMillis(100), this::deliverWhatIsDue);

    Webhook(WebhookConfig config, DeliveryRepository deliveries, MeterRegistry meters) {
        this.config = config;
        this.deliveries = deliveries;
        this.meters = meters;
        receiver = config.address().map(address -> {
            if (!List.of("http", "https").contains(String.valueOf(address.getScheme())) || address.getHost() == null) {
                throw new BadInputException("fertcast.webhook.address must be an http or https address.");
            }
            if (config.secret().filter(secret -> !Signature.isStandard(secret)).isPresent()) {
                LOG.warn(
                        "fertcast.webhook.secret is plain text, which Standard Webhooks' libraries read otherwise. Give the"
                                + " receiver whsec_ and the text in base64, or make a new secret with: "
                                + Signature.HOW_TO_MAKE);
            }
            return new Receiver(
                    address,
                    new Signature(config.secret().orElse("")),
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
        });
    }

    void start(@Observes StartupEvent event) {
        receiver.ifPresent(to -> worker.start());
    }

    void stop(@Observes ShutdownEvent event) {
        worker.stop();
    }

    /**
     * Returns the statements that queue a message, to be run in the transaction that causes it. There are none if no
     * webhook is configured. The id is the same in every attempt, so that the receiver can drop duplicates.
     */
    public List<Step> queue(String id, Record notice) {
        return receiver.stream()
                .map(to -> DeliveryRepository.insert(id, EventJson.text(notice)))
                .toList();
    }

    /** Wakes the delivery thread. Call it after a message was queued. */
    public void wake() {
        worker.wake();
    }

    /** Makes one delivery attempt if a message is due, and returns the time until the next attempt. */
    public Duration deliverWhatIsDue() {
        receiver.ifPresent(to -> await(deliveries.claim(PATIENCE.multipliedBy(2)))
                .ifPresent(delivery -> record(delivery, send(to, delivery))));
        return await(deliveries.untilNext())
                .filter(wait -> wait.compareTo(Worker.WHEN_IDLE) < 0)
                .orElse(Worker.WHEN_IDLE);
    }

    /** Posts a message, and returns the error if there is one. The error omits the address, which can be a secret. */
    private static Optional<String> send(Receiver to, DeliveryRepository.Delivery delivery) {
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

    private void record(DeliveryRepository.Delivery delivery, Optional<String> error) {
        meters.counter("fertcast.webhook.attempts", "outcome", error.isEmpty() ? "delivered" : "failed")
                .increment();
        if (error.isEmpty()) {
            await(deliveries.delivered(delivery.id()));
            return;
        }
        boolean last = delivery.attempt() >= config.attempts();
        LOG.warnf(
                "Attempt %d at the webhook for %s failed (%s)%s",
                delivery.attempt(), delivery.id(), error.get(), last ? ", and was the last" : "");
        await(deliveries.failed(
                delivery.id(),
                error.get(),
                last ? null : config.backOff().multipliedBy(1L << Math.min(delivery.attempt() - 1, 20))));
    }
}

package org.fertcast.support.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.Topics;
import org.fertcast.support.LogContext;
import org.fertcast.support.disk.DiskSpace;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Handles a Kafka record for a listener: decodes the event, calls a handler and acknowledges the record. While Kafka or
 * PostgreSQL is down the handler is retried without limit, so it must be idempotent. Any other error sends the record
 * to the dead-letter topic.
 */
@ApplicationScoped
public class Inbox {
    private static final Logger LOG = Logger.getLogger(Inbox.class);

    private final MeterRegistry meters;
    private final Activity activity;
    private final Outages outages;
    private final DiskSpace disk;

    Inbox(MeterRegistry meters, Activity activity, Outages outages, DiskSpace disk) {
        this.meters = meters;
        this.activity = activity;
        this.outages = outages;
        this.disk = disk;
    }

    /**
     * Decodes a Kafka record, passes its event to {@code useCase} and then acknowledges the record, so {@code useCase}
     * must have saved its results when it returns. Call it from a worker thread.
     */
    public CompletionStage<Void> handle(String service, Message<byte[]> message, Consumer<Event> useCase) {
        return begin(service, message, event -> {
            useCase.accept(event);
            return CompletableFuture.completedStage(null);
        });
    }

    /**
     * Decodes a Kafka record and passes its event to {@code useCase}, whose results a {@link GroupCommit} saves later
     * in a batch. The record is acknowledged when the future from {@code useCase} completes. The future returned here
     * is already complete, because the Kafka connector would otherwise keep the worker waiting for it.
     */
    public CompletionStage<Void> begin(
            String service, Message<byte[]> message, Function<Event, CompletionStage<Void>> useCase) {
        if (outages.isStopping()) {
            // The service is stopping, so a result could not be stored. The Kafka record is left unacknowledged, and is
            // redelivered after the restart.
            return CompletableFuture.completedStage(null);
        }
        String channel = message.getMetadata(IncomingKafkaRecordMetadata.class)
                .orElseThrow()
                .getChannel();
        activity.began(channel);
        try {
            call(message, useCase).whenComplete((done, error) -> {
                activity.ended(channel);
                answer(service, message, error);
            });
        } catch (Error e) {
            activity.ended(channel);
            throw e;
        }
        return CompletableFuture.completedStage(null);
    }

    private CompletionStage<Void> call(Message<byte[]> message, Function<Event, CompletionStage<Void>> useCase) {
        try {
            Event event = EventJson.decode(message.getPayload());
            return outages.outlast(() -> {
                disk.requireRoom();
                return LogContext.forEvent(event, () -> useCase.apply(event));
            });
        } catch (RuntimeException e) {
            return CompletableFuture.failedStage(e);
        }
    }

    /**
     * Acknowledges a record, or sends it to the dead-letter topic after an error. During shutdown a failed record gets
     * neither treatment, so its offset stays uncommitted and it is redelivered.
     */
    private void answer(String service, Message<byte[]> message, @Nullable Throwable error) {
        if (error == null) {
            message.ack();
        } else if (!outages.isStopping()) {
            Throwable cause =
                    error instanceof CompletionException && error.getCause() != null ? error.getCause() : error;
            LOG.errorf(cause, "A record goes to %s", Topics.deadLetters(service));
            meters.counter("fertcast.dead.letters", "service", service).increment();
            message.nack(cause).whenComplete((done, refusal) -> {
                if (refusal != null) {
                    LOG.error("The record could not be set aside, so its offset stays uncommitted", refusal);
                }
            });
        }
    }
}

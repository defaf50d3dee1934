package org.fertcast.support.kafka;

import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.fertcast.events.Event;
import org.fertcast.support.UnavailableException;

/** Sends events to their topics. An event counts as sent only when every in-sync replica has it. */
@ApplicationScoped
public class Publisher {
    private final MutinyEmitter<byte[]> emitter;
    private final Outages outages;
    private final GroupCommit<Envelope> results;

    /** Sets up the producer. Its buffer needs no limit, because each sender waits for one batch before the next. */
    Publisher(
            @Channel("events") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) MutinyEmitter<byte[]> emitter,
            Outages outages) {
        this.emitter = emitter;
        this.outages = outages;
        results = GroupCommit.ofJobs("publisher", outages, this::publish);
    }

    /**
     * Sends an event, and returns a stage that completes when Kafka has it. Sending is retried throughout an outage, so
     * that a result need not be computed again. An event that is too large is refused at once.
     */
    public CompletionStage<Void> publish(Event event) {
        return results.add(Envelope.of(event));
    }

    /** Sends the events and waits for Kafka to confirm all. Some may arrive even if this throws. */
    void publish(List<Envelope> envelopes) {
        List<Uni<Void>> sends = envelopes.stream()
                .map(envelope -> emitter.sendMessage(Message.of(envelope.value())
                        .addMetadata(OutgoingKafkaRecordMetadata.<String>builder()
                                .withTopic(envelope.topic())
                                .withKey(envelope.key())
                                .build())))
                .toList();
        Future<List<Void>> outcome = Uni.join().all(sends).andCollectFailures().subscribeAsCompletionStage();
        while (true) {
            try {
                outcome.get(1, TimeUnit.SECONDS);
                return;
            } catch (TimeoutException e) {
                if (outages.isStopping()) {
                    throw new UnavailableException("Kafka", e);
                }
            } catch (ExecutionException e) {
                throw new UnavailableException("Kafka", e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new UnavailableException("Kafka", e);
            }
        }
    }
}

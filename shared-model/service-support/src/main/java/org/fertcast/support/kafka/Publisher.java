package org.fertcast.support.kafka;

import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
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
        results = GroupCommit.ofJobs("publisher", outages, envelopes -> {
            Optional<RefusedException> refusal =
                    publish(envelopes).values().stream().findFirst();
            if (refusal.isPresent()) {
                throw refusal.get();
            }
        });
    }

    /**
     * Sends an event, and returns a stage that completes when Kafka has it. Sending is retried throughout an outage, so
     * that a result need not be computed again. The stage fails with a {@link RefusedException} if Kafka refuses the
     * event, and this throws if the event is too large for any Kafka.
     */
    public CompletionStage<Void> publish(Event event) {
        return results.add(Envelope.of(event));
    }

    /**
     * Sends the events and waits for Kafka's answers. Returns the refusals, by the event's index. Some events may
     * arrive even if this throws.
     */
    Map<Integer, RefusedException> publish(List<Envelope> envelopes) {
        List<Future<Void>> sends = envelopes.stream().map(this::send).toList();
        List<Integer> failed = IntStream.range(0, sends.size())
                .filter(i -> failureOf(sends.get(i)).isPresent())
                .boxed()
                .toList();
        Map<Integer, RefusedException> refused = new TreeMap<>();
        for (int i : failed) {
            // A batch fails as a whole, so only an event that is sent alone shows whether it is the one at fault.
            Envelope envelope = envelopes.get(i);
            failureOf(envelopes.size() > 1 ? send(envelope) : sends.get(i))
                    .map(failure -> RefusedException.of(envelope, failure).orElseThrow(() -> unavailable(failure)))
                    .ifPresent(refusal -> refused.put(i, refusal));
        }
        return refused;
    }

    private Future<Void> send(Envelope envelope) {
        return emitter.sendMessage(Message.of(envelope.value())
                        .addMetadata(OutgoingKafkaRecordMetadata.<String>builder()
                                .withTopic(envelope.topic())
                                .withKey(envelope.key())
                                .build()))
                .subscribeAsCompletionStage();
    }

    /** Waits for a send, and returns why it failed; empty if Kafka has the event. */
    private Optional<Throwable> failureOf(Future<Void> send) {
        while (true) {
            try {
                send.get(1, TimeUnit.SECONDS);
                return Optional.empty();
            } catch (TimeoutException e) {
                if (outages.isStopping()) {
                    throw new UnavailableException("Kafka", e);
                }
            } catch (ExecutionException e) {
                return Optional.of(Objects.requireNonNullElse(e.getCause(), e));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new UnavailableException("Kafka", e);
            }
        }
    }

    private static UnavailableException unavailable(Throwable failure) {
        return failure instanceof ApiException && !(failure instanceof RetriableException)
                ? UnavailableException.because("Kafka takes no events: " + failure.getMessage(), failure)
                : new UnavailableException("Kafka", failure);
    }
}

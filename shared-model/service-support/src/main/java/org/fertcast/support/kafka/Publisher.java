package org.fertcast.support.kafka;

import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.fertcast.events.Event;
import org.fertcast.support.UnavailableException;

/** Sends events to their topics, and returns only when every in-sync replica has them. */
@ApplicationScoped
public class Publisher {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final MutinyEmitter<byte[]> emitter;

    /** Callers wait for their own sends, so the buffer is bounded by their number. */
    Publisher(@Channel("events") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) MutinyEmitter<byte[]> emitter) {
        this.emitter = emitter;
    }

    /** Throws {@link UnavailableException} if Kafka does not confirm; the event may still arrive. */
    public void publish(Event event) {
        publish(List.of(Envelope.of(event)));
    }

    void publish(List<Envelope> envelopes) {
        List<Uni<Void>> sends = envelopes.stream()
                .map(envelope -> emitter.sendMessage(Message.of(envelope.value())
                        .addMetadata(OutgoingKafkaRecordMetadata.<String>builder()
                                .withTopic(envelope.topic())
                                .withKey(envelope.key())
                                .build())))
                .toList();
        try {
            Uni.join().all(sends).andFailFast().await().atMost(PATIENCE);
        } catch (RuntimeException e) {
            throw new UnavailableException("Kafka", e);
        }
    }
}

package org.fertcast.support.kafka;

import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.fertcast.events.Event;
import org.fertcast.support.UnavailableException;
import org.jboss.logging.Logger;

/** Sends events to their topics, and returns only when every in-sync replica has them. */
@ApplicationScoped
public class Publisher {
    private static final Logger LOG = Logger.getLogger(Publisher.class);

    private final AtomicBoolean stopping = new AtomicBoolean();
    private final MutinyEmitter<byte[]> emitter;

    /** Callers wait for the outcome of their own sends, so the buffer is bounded by their number. */
    Publisher(@Channel("events") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) MutinyEmitter<byte[]> emitter) {
        this.emitter = emitter;
    }

    void stop(@Observes ShutdownEvent event) {
        stopping.set(true);
    }

    /**
     * Waits out an outage, so that a result is not computed again. Throws {@link UnavailableException} only when the
     * service is stopping; the event may still arrive.
     */
    public void publish(Event event) {
        List<Envelope> envelope = List.of(Envelope.of(event));
        while (true) {
            try {
                publish(envelope);
                return;
            } catch (UnavailableException e) {
                if (stopping.get() || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                LOG.warnf("%s The result waits for it. (%s)", e.getMessage(), e.getCause());
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(2));
            }
        }
    }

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
                if (stopping.get()) {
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

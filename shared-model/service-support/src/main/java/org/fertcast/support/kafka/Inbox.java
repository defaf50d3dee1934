package org.fertcast.support.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.Topics;
import org.fertcast.support.LogContext;
import org.fertcast.support.UnavailableException;
import org.jboss.logging.Logger;

/**
 * What every listener does: decode, call one use case, acknowledge. While a server is down the use case is called again,
 * for as long as it takes, so it must be idempotent. Any other fault sends the record to the dead-letter topic.
 */
@ApplicationScoped
public class Inbox {
    private static final Logger LOG = Logger.getLogger(Inbox.class);
    private static final long FIRST_PAUSE_MS = 250;
    private static final long LONGEST_PAUSE_MS = 4000;

    private final CountDownLatch stopping = new CountDownLatch(1);
    private final MeterRegistry meters;
    private final Activity activity;

    Inbox(MeterRegistry meters, Activity activity) {
        this.activity = activity;
        this.meters = meters;
    }

    void stop(@Observes ShutdownEvent event) {
        stopping.countDown();
    }

    /** Call it from a worker thread. */
    public CompletionStage<Void> handle(String service, Message<byte[]> message, Consumer<Event> useCase) {
        String channel = message.getMetadata(IncomingKafkaRecordMetadata.class)
                .orElseThrow()
                .getChannel();
        activity.began(channel);
        try {
            Event event = EventJson.decode(message.getPayload());
            if (untilDone(() -> LogContext.forEvent(event, () -> useCase.accept(event)))) {
                return message.ack();
            }
        } catch (RuntimeException e) {
            if (stopping.getCount() > 0) {
                LOG.errorf(e, "A record goes to %s", Topics.deadLetters(service));
                meters.counter("fertcast.dead.letters", "service", service).increment();
                return message.nack(e);
            }
        } finally {
            activity.ended(channel);
        }
        // Stopping: with neither answer the offset stays uncommitted, and the record comes again after the restart.
        return CompletableFuture.completedFuture(null);
    }

    /** False if the service is stopping. */
    private boolean untilDone(Runnable work) {
        for (long pause = FIRST_PAUSE_MS; stopping.getCount() > 0; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
            try {
                work.run();
                return true;
            } catch (UnavailableException e) {
                if (pause == FIRST_PAUSE_MS && stopping.getCount() > 0) {
                    LOG.warnf("%s The work waits for it. (%s)", e.getMessage(), e.getCause());
                }
            }
            try {
                if (stopping.await(pause, TimeUnit.MILLISECONDS)) {
                    return false;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
        return false;
    }
}

package org.fertcast.fit;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import org.fertcast.support.kafka.Outbox;
import org.fertcast.support.kafka.Publisher;

/** Sends the fit schema's outbox to Kafka. */
@Singleton
final class FitRelay {
    private final Outbox outbox;

    FitRelay(FitStore store, Publisher publisher) {
        outbox = new Outbox(store.database(), publisher);
    }

    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void relay() {
        outbox.relay();
    }
}

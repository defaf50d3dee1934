package org.fertcast.ingest;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import org.fertcast.support.kafka.Outbox;
import org.fertcast.support.kafka.Publisher;

/** Sends the ingest schema's outbox to Kafka. */
@Singleton
final class IngestRelay {
    private final Outbox outbox;

    IngestRelay(IngestStore store, Publisher publisher) {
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

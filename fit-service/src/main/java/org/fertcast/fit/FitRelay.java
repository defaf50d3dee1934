package org.fertcast.fit;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.fertcast.events.Topics;
import org.fertcast.fit.work.JobRecovery;
import org.fertcast.support.kafka.KafkaAdmin;
import org.fertcast.support.kafka.Outbox;
import org.fertcast.support.kafka.Publisher;
import org.fertcast.support.kafka.Recovery;

/** Sends the fit schema's outbox to Kafka, and again what a restore has lost. */
@Singleton
final class FitRelay {
    private final Outbox outbox;
    private final Recovery recovery;

    FitRelay(FitStore store, Publisher publisher, KafkaAdmin kafka) {
        outbox = new Outbox(store.database(), publisher);
        recovery = new Recovery(
                store.database(),
                kafka,
                List.of(List.of(Topics.RUNS, Topics.RELEASES, Topics.FITS), List.of(Topics.FORECASTS)),
                new JobRecovery());
    }

    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void relay() {
        outbox.relay();
    }

    /** Before anything is sent, so that every backup knows which topics its events went to. */
    void start(@Observes StartupEvent event) throws InterruptedException {
        recovery.look();
    }

    @Scheduled(
            every = "10s",
            delayed = "10s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void confirm() throws InterruptedException {
        recovery.look();
    }
}

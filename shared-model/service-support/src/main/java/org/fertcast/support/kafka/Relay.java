package org.fertcast.support.kafka;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import org.fertcast.support.db.Database;

/**
 * Keeps sending the events that wait in a service's {@link Outbox} table to Kafka, and resends events if Kafka has lost
 * its data. Nothing runs until a service that has an outbox calls {@link #start}.
 */
@Singleton
public final class Relay {
    private final Reconciler tasks;
    private final MeterRegistry meters;
    private final Publisher publisher;
    private final KafkaAdmin kafka;

    Relay(Reconciler tasks, Publisher publisher, KafkaAdmin kafka, MeterRegistry meters) {
        this.tasks = tasks;
        this.meters = meters;
        this.publisher = publisher;
        this.kafka = kafka;
    }

    /**
     * Schedules the sending of one service's outbox (its table of unsent events) to Kafka. Each service gets tasks of
     * its own, so that in one process a long outbox does not delay another service's events.
     *
     * @param stages lists of Kafka topics: first those that the service writes, and then any to which their consumers
     *     write in turn
     * @param other resends the events that the service publishes without its outbox, if Kafka loses them
     */
    public void start(String service, Database database, List<List<String>> stages, Recovery.OtherWork other) {
        Outbox outbox = new Outbox(database, publisher::publish, envelopes -> tasks.storeAgain(service, envelopes));
        Recovery recovery = new Recovery(database, kafka, stages, other);
        // Kafka gives a topic a new id when it is created anew. The id of one topic that the service writes is stored
        // before anything is sent, so that any backup of the database can tell whether Kafka still has the topics to
        // which its events went.
        Reconciler.run(recovery::look);
        tasks.every(service + "-outbox", "1s", outbox::relay);
        tasks.every(service + "-recovery", "10s", recovery::look);
        Gauge.builder("fertcast.events.refused", outbox::refused)
                .description("Events that wait in an outbox because Kafka refuses them")
                .tag("service", service)
                .register(meters);
    }
}

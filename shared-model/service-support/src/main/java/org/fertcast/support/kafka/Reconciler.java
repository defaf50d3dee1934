package org.fertcast.support.kafka;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.scheduler.Scheduled;
import io.quarkus.scheduler.Scheduler;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.fertcast.support.db.Database;

/** Schedules the tasks that bring a service's database and Kafka back into agreement after any fault. */
@Singleton
public final class Reconciler {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** A task that may wait for Kafka. */
    interface Look {
        void look() throws InterruptedException;
    }

    private final Scheduler scheduler;
    private final KafkaAdmin kafka;
    private final Outages outages;
    private final MeterRegistry meters;
    private final Map<String, CatchUp> catchUps = new ConcurrentHashMap<>();

    Reconciler(Scheduler scheduler, KafkaAdmin kafka, Outages outages, MeterRegistry meters) {
        this.outages = outages;
        this.meters = meters;
        this.scheduler = scheduler;
        this.kafka = kafka;
    }

    /**
     * Has a service's schema {@link CatchUp catch up} from Kafka whenever the database server has changed. The first
     * feed is that of its releases, which is also read again if a release still lacks values when nothing is queued.
     */
    public void catchUp(String service, Database database, List<CatchUp.Feed> feeds, Runnable afterwards) {
        CatchUp catchUp = new CatchUp(service, database, kafka, outages, feeds, afterwards);
        database.run(StoredOffsets::begin);
        every(service + "-catch-up", "1s", catchUp::look);
        catchUps.put(service, catchUp);
        Gauge.builder("fertcast.database.behind", () -> catchUp.isBehind() ? 1 : 0)
                .description("1 while a schema has not caught up with Kafka after a restart or failover")
                .tag("service", service)
                .register(meters);
        CatchUp.Feed releases = feeds.get(0);
        sweep(service + "-values", new Unfinished<List<String>>() {
            @Override
            public List<String> topics() {
                return releases.topics();
            }

            @Override
            public Optional<List<String>> find() {
                return Optional.of(
                                database.call(
                                        transaction -> transaction.texts(
                                                "select distinct release from awaited a"
                                                        + " where not exists (select from observation o where o.hash = a.hash) order by 1")))
                        .filter(incomplete -> !incomplete.isEmpty());
            }

            @Override
            public void queueAgain(List<String> incomplete) throws ExecutionException, InterruptedException {
                catchUp.replay(releases, Map.of());
                afterwards.run();
            }
        });
    }

    /** Gives a service's schema the effects of events that the service itself has sent, and returns those. */
    List<Envelope> storeAgain(String service, List<Envelope> envelopes) {
        return Objects.requireNonNull(catchUps.get(service)).storeOwn(envelopes);
    }

    /** Has work queued again when it is {@link Sweep unfinished while nothing is queued}. */
    public <T> void sweep(String name, Unfinished<T> unfinished) {
        every(name, "10s", new Sweep<>(name, unfinished, this::quietEnds)::look);
    }

    void every(String name, String interval, Look task) {
        scheduler
                .newJob(name)
                .setInterval(interval)
                .setConcurrentExecution(Scheduled.ConcurrentExecution.SKIP)
                .setSkipPredicate(Scheduled.ApplicationNotRunning.class)
                .setTask(execution -> run(task))
                .schedule();
    }

    static void run(Look task) {
        try {
            task.look();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Optional<Map<TopicPartition, Long>> quietEnds(List<String> topics)
            throws ExecutionException, InterruptedException {
        try (Admin admin = kafka.open(PATIENCE)) {
            Map<TopicPartition, Long> ends = Offsets.ends(admin, topics);
            return Offsets.arePassed(admin, ends) ? Optional.of(ends) : Optional.empty();
        }
    }
}

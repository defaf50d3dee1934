package org.fertcast.evaluation.intake;

import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.fertcast.evaluation.store.EvaluationStore;
import org.fertcast.evaluation.store.ResultRepository;
import org.fertcast.events.Event;
import org.fertcast.events.MethodFitted;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.kafka.GroupCommit;
import org.fertcast.support.kafka.Outages;
import org.fertcast.support.kafka.StoredOffsets;

/** Collects incoming events into batches, each of which is stored with a few SQL statements. */
@Singleton
public final class RecordEvent {
    private final GroupCommit<Event> catalog;
    private final GroupCommit<Event> runs;

    RecordEvent(StoreEvents store, EvaluationStore schema, Outages outages) {
        catalog = new GroupCommit<>("catalog", outages, store::ofCatalog);
        runs = GroupCommit.ofJobs("results", outages, events -> {
            // The events that a failover has lost come first, since the order of runs' events matters.
            schema.database().run(StoredOffsets::awaitCaughtUp);
            store.ofRuns(events);
        });
    }

    /** Queues an event for storing, and returns a stage that completes when the event is stored. */
    public CompletionStage<Void> record(Event event) {
        if (!isKept(event)) {
            return CompletableFuture.completedStage(null);
        }
        return (Catalog.takes(event) ? catalog : runs).add(event);
    }

    static boolean isKept(Event event) {
        return !(event instanceof MethodFitted fit) || ResultRepository.keeps(fit);
    }
}

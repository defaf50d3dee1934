package org.fertcast.evaluation.intake;

import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.fertcast.evaluation.store.ResultRepository;
import org.fertcast.events.Event;
import org.fertcast.events.MethodFitted;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.kafka.GroupCommit;
import org.fertcast.support.kafka.Outages;

/** Collects incoming events into batches, each of which is stored with a few SQL statements. */
@Singleton
public final class RecordEvent {
    private final GroupCommit<Event> catalog;
    private final GroupCommit<Event> runs;

    RecordEvent(StoreEvents store, Outages outages) {
        catalog = new GroupCommit<>("catalog", outages, store::ofCatalog);
        runs = GroupCommit.ofJobs("results", outages, store::ofRuns);
    }

    /** Queues an event for storing, and returns a stage that completes when the event is stored. */
    public CompletionStage<Void> record(Event event) {
        if (event instanceof MethodFitted fit && !ResultRepository.keeps(fit)) {
            return CompletableFuture.completedStage(null);
        }
        return (Catalog.takes(event) ? catalog : runs).add(event);
    }
}

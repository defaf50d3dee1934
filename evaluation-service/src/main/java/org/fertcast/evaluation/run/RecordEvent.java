package org.fertcast.evaluation.run;

import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.evaluation.score.Scorer;
import org.fertcast.evaluation.store.Results;
import org.fertcast.events.Event;
import org.fertcast.events.ForecastProjected;
import org.fertcast.events.JobEnded;
import org.fertcast.events.MethodFitted;
import org.fertcast.events.RunPlanned;
import org.fertcast.events.SchedulesFitted;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.kafka.GroupCommit;
import org.fertcast.support.kafka.Outages;

/** Keeps what the other services publish, and wakes the scorer. */
@Singleton
public final class RecordEvent {
    private final Catalog catalog;
    private final Runs runs;
    private final Scorer scorer;
    private final GroupCommit<Results.Entry> arrivals;

    RecordEvent(EvaluationStore store, Runs runs, Results results, Scorer scorer, Outages outages) {
        this.catalog = store.catalog();
        this.runs = runs;
        this.scorer = scorer;
        arrivals = new GroupCommit<>("results", outages, entries -> {
            results.save(entries);
            scorer.lookAt(entries.stream().map(Results.Entry::job).toList());
        });
    }

    /** Completes when the event is stored. */
    public CompletionStage<Void> record(Event event) {
        if (event instanceof ForecastProjected forecast) {
            return arrivals.add(Results.entry(forecast));
        } else if (event instanceof SchedulesFitted schedules) {
            return arrivals.add(Results.entry(schedules));
        } else if (event instanceof JobEnded ended) {
            return arrivals.add(Results.entry(ended));
        } else if (event instanceof MethodFitted fit) {
            if (Results.keeps(fit)) {
                return arrivals.add(Results.entry(fit));
            }
        } else if (event instanceof RunPlanned part) {
            runs.save(part);
            scorer.lookAtAll();
        } else {
            catalog.save(event);
            scorer.lookAtAll();
        }
        return CompletableFuture.completedStage(null);
    }
}

package org.fertcast.evaluation.run;

import jakarta.inject.Singleton;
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

/** Keeps what the other services publish, and wakes the scorer. */
@Singleton
public final class RecordEvent {
    private final Catalog catalog;
    private final Runs runs;
    private final Results results;
    private final Scorer scorer;

    RecordEvent(EvaluationStore store, Runs runs, Results results, Scorer scorer) {
        this.catalog = store.catalog();
        this.runs = runs;
        this.results = results;
        this.scorer = scorer;
    }

    public void record(Event event) {
        if (event instanceof RunPlanned part) {
            runs.save(part);
        } else if (event instanceof ForecastProjected forecast) {
            results.save(forecast);
        } else if (event instanceof MethodFitted fit) {
            results.save(fit);
        } else if (event instanceof SchedulesFitted schedules) {
            results.save(schedules);
        } else if (event instanceof JobEnded ended) {
            results.save(ended);
        } else {
            catalog.save(event);
        }
        scorer.wake();
    }
}

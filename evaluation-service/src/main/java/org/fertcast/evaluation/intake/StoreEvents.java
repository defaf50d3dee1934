package org.fertcast.evaluation.intake;

import static org.fertcast.evaluation.store.Await.await;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.fertcast.evaluation.run.PlanRepository;
import org.fertcast.evaluation.store.ResultRepository;
import org.fertcast.evaluation.study.StudyRepository;
import org.fertcast.evaluation.webhook.HeldNotices;
import org.fertcast.events.BacktestsFreed;
import org.fertcast.events.DatasetDeleted;
import org.fertcast.events.Event;
import org.fertcast.events.MethodFitted;
import org.fertcast.events.ResultsFreed;
import org.fertcast.events.RunPlanned;
import org.fertcast.events.RunSetAside;
import org.fertcast.support.catalog.Catalog;

/**
 * Stores the events that the other services publish, in the order given, and wakes the scorer. Storing an event twice
 * changes nothing.
 */
@Singleton
public final class StoreEvents {
    private final Catalog catalog;
    private final PlanRepository plans;
    private final ResultRepository results;
    private final StudyRepository studies;
    private final Scorer scorer;
    private final RunFinisher finisher;
    private final HeldNotices heldNotices;

    StoreEvents(
            Catalog catalog,
            PlanRepository plans,
            ResultRepository results,
            StudyRepository studies,
            Scorer scorer,
            RunFinisher finisher,
            HeldNotices heldNotices) {
        this.catalog = catalog;
        this.plans = plans;
        this.results = results;
        this.studies = studies;
        this.scorer = scorer;
        this.finisher = finisher;
        this.heldNotices = heldNotices;
    }

    /** Stores a batch of events from the releases and observations topics. */
    public void ofCatalog(List<Event> events) {
        boolean changed = catalog.saveAll(events);
        heldNotices.announce(events);
        if (events.stream().anyMatch(DatasetDeleted.class::isInstance)) {
            await(plans.deleteRunsOfDeletedReleases());
            await(studies.deleteOfDeletedReleases());
            finisher.tidyUp();
        }
        if (changed) {
            scorer.lookAtAll();
        }
    }

    /**
     * Stores a batch of events from the Kafka topics of runs, fits and forecasts. Changes to a release's list of jobs
     * are applied in order. The order of the jobs' results does not matter, so they are saved together in one
     * statement.
     */
    public void ofRuns(List<Event> events) {
        List<RunPlanned> parts = new ArrayList<>();
        for (Event event : events) {
            if (event instanceof RunPlanned part) {
                parts.add(part);
            } else if (event instanceof RunSetAside setAside) {
                save(parts);
                await(plans.setAside(setAside));
            } else if (event instanceof BacktestsFreed freed) {
                save(parts);
                await(plans.freeBacktests(freed));
                finisher.tidyUp();
            } else if (event instanceof ResultsFreed freed) {
                save(parts);
                await(results.free(freed));
                finisher.tidyUp();
            }
        }
        save(parts);
        await(results.saveFits(events.stream()
                .filter(MethodFitted.class::isInstance)
                .map(MethodFitted.class::cast)
                .toList()));
        List<String> jobs = await(results.saveResults(events));
        if (!jobs.isEmpty()) {
            scorer.lookAt(jobs);
        }
    }

    private void save(List<RunPlanned> parts) {
        if (!parts.isEmpty()) {
            await(plans.save(parts));
            parts.clear();
            scorer.lookAtAll();
        }
    }
}

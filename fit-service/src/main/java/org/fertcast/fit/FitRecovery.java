package org.fertcast.fit;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.fertcast.events.Topics;
import org.fertcast.fit.plan.MendRun;
import org.fertcast.fit.plan.Planner;
import org.fertcast.fit.work.LostJobs;
import org.fertcast.support.kafka.CatchUp;
import org.fertcast.support.kafka.Reconciler;

/** Keeps the fit service's releases, plans and jobs in agreement with Kafka. */
@Singleton
final class FitRecovery {
    void start(@Observes StartupEvent event, Reconciler reconciler, FitStore store, Planner planner, MendRun mend) {
        reconciler.catchUp(
                "fit",
                store.database(),
                List.of(
                        CatchUp.Feed.ofCatalog("fertcast.fit-catalog", store.catalog()::saveAll),
                        new CatchUp.Feed(List.of(Topics.RUNS), null, mend::recall)),
                planner::reviewSoon);
        reconciler.sweep("fit-jobs", new LostJobs(store.database()));
    }
}

package org.fertcast.evaluation.run;

import static org.fertcast.evaluation.store.Await.await;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.fertcast.events.ResultsMissing;
import org.fertcast.support.catalog.Catalog;

/** Finds the runs that lack their plan, a part of it, or results. Withdrawn, held and set-aside ones lack nothing. */
@Singleton
public final class MissingResults {
    private static final int MOST_RUNS = 20;

    /** The most jobs that are listed for a run, so that their event fits in Kafka. */
    private static final int MOST_JOBS = 2000;

    private final Catalog catalog;
    private final RunRepository runs;

    MissingResults(Catalog catalog, RunRepository runs) {
        this.catalog = catalog;
        this.runs = runs;
    }

    public List<ResultsMissing> find() {
        return await(runs.incomplete()).stream()
                .filter(id -> catalog.find(id)
                        .filter(release -> release.held().isEmpty())
                        .isPresent())
                .flatMap(id -> of(id).stream())
                .limit(MOST_RUNS)
                .toList();
    }

    private Optional<ResultsMissing> of(String release) {
        PlanState plan = await(runs.plan(release));
        if (plan.setAside() != null) {
            return Optional.empty();
        }
        List<ResultsMissing.Job> jobs = await(runs.withoutResult(release, MOST_JOBS));
        return plan.whole() && jobs.isEmpty()
                ? Optional.empty()
                : Optional.of(new ResultsMissing(release, plan.revision(), plan.whole(), jobs));
    }
}

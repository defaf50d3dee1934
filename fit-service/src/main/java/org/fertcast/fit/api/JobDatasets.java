package org.fertcast.fit.api;

import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import org.fertcast.fit.FitStore;
import org.jspecify.annotations.Nullable;

/** Checks that a job belongs to a dataset. Datasets with equal data share their jobs, so a job can belong to several. */
@Singleton
final class JobDatasets {
    /**
     * Finds a release of the dataset whose plan (its list of jobs) includes the job. Fertcast 1 did not record which
     * plans include a job, so every plan from that version (marked {@code unlisted}) is taken to include every job from
     * that version.
     */
    private static final String HOLDING_RELEASE = """
            select from job, release join plan on plan.release = release.id
            where job.id = ? and release.dataset = ?
              and ((job.unlisted and plan.unlisted)
                   or exists (select from plan_job held where held.job = job.id and held.release = release.id))""";

    private final FitStore store;

    JobDatasets(FitStore store) {
        this.store = store;
    }

    /** Answers 404 if a dataset is given and the job is not among those listed for any of its data releases. */
    void check(String job, @Nullable String dataset) {
        if (dataset != null
                && !store.database().call(transaction -> transaction.exists(HOLDING_RELEASE, job, dataset))) {
            throw new NotFoundException("There is no job '" + job + "' of the dataset '" + dataset + "'.");
        }
    }
}

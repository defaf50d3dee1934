package org.fertcast.fit.api;

import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import org.fertcast.fit.FitStore;
import org.jspecify.annotations.Nullable;

/** Checks that a job belongs to a dataset. Datasets with equal data share their jobs, so a job can belong to several. */
@Singleton
final class JobDatasets {
    /**
     * Finds a release of the dataset whose run holds the job. Fertcast 1 did not record which runs hold a job, so any
     * plan that it made (marked {@code unlisted}) may hold any job that it queued.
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

    /** Answers 404 if a dataset is given and none of its runs holds the job. */
    void check(String job, @Nullable String dataset) {
        if (dataset != null
                && !store.database().call(transaction -> transaction.exists(HOLDING_RELEASE, job, dataset))) {
            throw new NotFoundException("There is no job '" + job + "' of the dataset '" + dataset + "'.");
        }
    }
}

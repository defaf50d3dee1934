package org.fertcast.fit.work;

import org.fertcast.events.JobRequested;

/**
 * A job's state as the fit service knows it. Only the evaluation service knows whether an ended job has a result.
 *
 * @param subject the id of the method or model
 * @param state {@code queued}, {@code running} once the job has reported progress, or {@code ended}
 * @param progress the fraction of the work that is done, from 0 to 1
 */
public record JobView(
        String id, String population, String subject, int origin, int attempt, String state, double progress) {
    static JobView of(JobRequested job, boolean ended, double progress) {
        return new JobView(
                job.id(),
                job.population(),
                job.recipe().id(),
                job.origin(),
                job.attempt(),
                ended ? "ended" : progress > 0 ? "running" : "queued",
                ended ? 1 : progress);
    }
}

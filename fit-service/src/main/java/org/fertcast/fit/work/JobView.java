package org.fertcast.fit.work;

import org.fertcast.events.JobRequested;

/**
 * A job as the fit service knows it. Whether an ended job has a result is for the run to say.
 *
 * @param subject the id of the method or model
 * @param state {@code queued}, {@code running} once it has reported progress, or {@code ended}
 * @param progress the share done, from 0 to 1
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

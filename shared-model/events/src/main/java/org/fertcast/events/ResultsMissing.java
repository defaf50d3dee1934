package org.fertcast.events;

import java.util.List;
import java.util.Objects;

/**
 * Tells the fit service that a run is unfinished although nothing is queued, so that it queues the work again. It is
 * the only event that goes upstream.
 *
 * @param revision the latest revision of the run's plan that evaluation has; 0 if it has none
 * @param planWhole whether all parts of that revision have arrived
 * @param jobs the jobs that have no result; only the first few thousand if there are more
 */
public record ResultsMissing(String release, int revision, boolean planWhole, List<Job> jobs) implements Event {
    /** A job with no result. {@code ordered} says that a user asked for it, so that no plan lists it. */
    public record Job(String id, String population, String subject, int origin, boolean ordered) {}

    public ResultsMissing {
        Objects.requireNonNull(release, "release");
        jobs = List.copyOf(jobs);
    }

    @Override
    public String topic() {
        return Topics.CURRENT_JOBS;
    }

    @Override
    public String key() {
        return release;
    }
}

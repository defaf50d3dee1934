package org.fertcast.events;

import java.util.List;
import java.util.Objects;

/**
 * The jobs that make up a release's run, for one population.
 *
 * @param revision 1 at first, and one more each time that settings or algorithms change the plan; {@link #ON_REQUEST}
 *     for jobs that a user asked for, which belong to every revision
 * @param parts how many populations the revision has, each with one such event
 */
public record RunPlanned(String release, int revision, int parts, String population, List<Job> jobs) implements Event {
    public static final int ON_REQUEST = 0;

    /**
     * One job of the run.
     *
     * @param subject the id of the method or model
     * @param reused whether an earlier run had already asked for the same result
     */
    public record Job(String id, JobKind kind, String subject, int origin, boolean reused) {}

    public RunPlanned {
        Objects.requireNonNull(release, "release");
        Objects.requireNonNull(population, "population");
        jobs = List.copyOf(jobs);
    }

    @Override
    public String topic() {
        return Topics.RUNS;
    }

    @Override
    public String key() {
        return release;
    }
}

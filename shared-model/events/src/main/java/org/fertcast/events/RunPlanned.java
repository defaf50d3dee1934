package org.fertcast.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that make up a release's run, for one population.
 *
 * @param revision 1 at first, and one more each time that settings or algorithms change the plan; {@link #ON_REQUEST}
 *     for jobs that a user asked for, which belong to every revision
 * @param parts how many populations the revision has, each with one such event
 * @param sequence the release's
 * @param note why the plan is smaller than usual; null if it is not
 */
public record RunPlanned(
        String release,
        int revision,
        int parts,
        String population,
        List<Job> jobs,

        @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        long sequence,

        @Nullable String note)
        implements Event {
    public static final int ON_REQUEST = 0;

    /**
     * One job of the run.
     *
     * @param subject the id of the method or model, or the name of the projection
     * @param reused whether an earlier run had already asked for the same result
     * @param evidence the months after the origin that it may see, or {@code all}; null for none
     * @param through the last month of evidence that it saw, as {@code 2021-06}; null if none
     * @param projection the projection's version; null for any other job
     * @param inputs of a current forecast; null for any other job
     */
    public record Job(
            String id,
            JobKind kind,
            String subject,
            int origin,
            boolean reused,
            @Nullable String evidence,
            @Nullable String through,
            @Nullable Integer projection,
            @Nullable Inputs inputs) {
        /** A job that sees nothing after its origin. */
        public Job(String id, JobKind kind, String subject, int origin, boolean reused) {
            this(id, kind, subject, origin, reused, null, null, null, null);
        }
    }

    /**
     * Hashes of what a forecast depends on. Those that differ between two forecasts say why it moved.
     *
     * @param others the other populations' data
     * @param version the algorithms and their settings
     */
    public record Inputs(String rates, String totals, String others, String version) {}

    public RunPlanned {
        Objects.requireNonNull(release, "release");
        Objects.requireNonNull(population, "population");
        jobs = List.copyOf(jobs);
    }

    public RunPlanned(String release, int revision, int parts, String population, List<Job> jobs) {
        this(release, revision, parts, population, jobs, 0, null);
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

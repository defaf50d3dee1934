package org.fertcast.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lists the jobs (forecasts, backtests and fits of age curves) that are planned for one population of a data release.
 *
 * @param revision the plan's number: 1 at first, and one more each time that settings or algorithms change the plan;
 *     {@link #ON_REQUEST} for jobs that a user asked for, which belong to every revision
 * @param parts the number of populations in the revision, each of which has one such event
 * @param sequence the release's sequence number, as in {@link ReleasePublished}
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
     * Describes one of the jobs (forecasts, backtests and fits of age curves) that are planned for a release of data.
     *
     * @param subject the id of the method or model, or the name of the projection (a user's set of targets for a
     *     forecast)
     * @param reused whether the same result had already been requested, as for an earlier release
     * @param evidence how many months of observed total births or TFRs after the origin the job may see, or
     *     {@code all}; null for none
     * @param through the last month of totals that the job saw, such as {@code 2021-06}; null if it saw none
     * @param projection the version of the projection that the job computes; null for any other job
     * @param inputs the hashes of the inputs of a forecast from the last observed year; null for any other job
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
        /** Creates a job that uses no data from after its forecast origin, and applies no targets of a user. */
        public Job(String id, JobKind kind, String subject, int origin, boolean reused) {
            this(id, kind, subject, origin, reused, null, null, null, null);
        }
    }

    /**
     * Holds the hashes of a forecast's inputs. The hashes that differ between two forecasts show why the forecast
     * changed.
     *
     * @param rates the hash of the population's own data, and of the numbers of women that the user gave for it
     * @param totals the hash of the observed total births or TFRs that the forecast uses; empty if it uses none
     * @param others the hash of the other populations' data
     * @param version the hash of the algorithms' versions and settings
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

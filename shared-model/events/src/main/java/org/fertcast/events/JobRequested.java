package org.fertcast.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Objects;
import org.fertcast.demography.method.Methods;
import org.jspecify.annotations.Nullable;

/**
 * Asks the service that fits methods to run one job: a forecast, a backtest or a fit of age curves for one population.
 *
 * @param id the hash of all that the result depends on, which is also the result's id
 * @param attempt 1 at first, and one more each time that the job is retried or computed again
 * @param release the id of a release that holds the job's data; any release that gives the same job id would do
 * @param borrowed the id of another release whose populations join those that the method learns from; null if there is
 *     none
 * @param origin the last year of rates that the job may see; for {@link JobKind#SCHEDULES}, the population's last year
 * @param version the version of the algorithms, which {@link JobKind#version} returned when the job was planned
 * @param spread whether the release is so large that the jobs that learn from the same populations are spread over all
 *     replicas
 */
public record JobRequested(
        String id,
        int attempt,
        JobKind kind,
        String release,
        @Nullable String borrowed,
        String population,
        Recipe recipe,
        int origin,
        int horizon,
        int version,

        @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        boolean spread)
        implements Event {
    public JobRequested {
        Objects.requireNonNull(id, "id");
        Objects.requireNonNull(kind, "kind");
        Objects.requireNonNull(recipe, "recipe");
    }

    public JobRequested(
            String id,
            int attempt,
            JobKind kind,
            String release,
            @Nullable String borrowed,
            String population,
            Recipe recipe,
            int origin,
            int horizon,
            int version) {
        this(id, attempt, kind, release, borrowed, population, recipe, origin, horizon, version, false);
    }

    /** Returns whether this build has a later version of the job's algorithms than the job was planned under. */
    public boolean outdated() {
        return kind.isOutdated(recipe.id(), version);
    }

    /** Returns a request for the next attempt at this job. */
    public JobRequested again() {
        return after(attempt);
    }

    /** Returns a request for this job whose attempt number is one more than {@code lastAttempt}. */
    public JobRequested after(int lastAttempt) {
        return new JobRequested(
                id, lastAttempt + 1, kind, release, borrowed, population, recipe, origin, horizon, version, spread);
    }

    @Override
    public String topic() {
        if (kind != JobKind.SCHEDULES && Methods.get(recipe.id()).isSlow()) {
            return Topics.SLOW_JOBS;
        }
        if (kind != JobKind.CURRENT) {
            return Topics.BACKTEST_JOBS;
        }
        return recipe.id().equals(Methods.preferred().id()) ? Topics.DEFAULT_JOBS : Topics.CURRENT_JOBS;
    }

    /**
     * Returns a Kafka record key that sends jobs with shared work to the same replica. A method that learns from all
     * populations is keyed by method and forecast origin, unless the data release is very large. Every other job is
     * keyed by method and population.
     */
    @Override
    public String key() {
        boolean sharesPool =
                !spread && kind != JobKind.SCHEDULES && Methods.get(recipe.id()).isPooled();
        return recipe.id() + "/" + (sharesPool ? Integer.toString(origin) : population);
    }
}

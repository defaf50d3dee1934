package org.fertcast.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Objects;
import org.fertcast.demography.method.Methods;
import org.jspecify.annotations.Nullable;

/**
 * One unit of work for the fit service.
 *
 * @param id the hash of all that the result depends on, which is also the result's id
 * @param attempt 1, and one more for each retry that a user asks for
 * @param release a release that holds the data; any other that gives the same id would do
 * @param borrowed the release whose populations join the pool; null if none
 * @param origin for {@link JobKind#SCHEDULES}, the population's last year
 * @param version of the algorithms, as {@link JobKind#version} gave it to the planner
 * @param spread whether the release is so large that the jobs of one pool go to all replicas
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

    /** The next attempt. */
    public JobRequested again() {
        return after(attempt);
    }

    /** This job as the attempt after the given one. */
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

    /** Jobs that share work meet on one replica: those of one pool, or else the origins of one population. */
    @Override
    public String key() {
        boolean sharesPool =
                !spread && kind != JobKind.SCHEDULES && Methods.get(recipe.id()).isPooled();
        return recipe.id() + "/" + (sharesPool ? Integer.toString(origin) : population);
    }
}

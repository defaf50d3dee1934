package org.fertcast.demography.moments;

import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * The inputs that a {@link MomentModel} needs to build a schedule, besides the TFR, the mean age and its standard
 * deviation.
 *
 * @param ages the single ages of the result
 * @param observed the schedule that is reshaped by the models whose ids end in {@code -observed}; it must be by single
 *     age with no missing rate, but may cover other ages than the result
 * @param regression predicts the schedule that is reshaped by the models whose ids end in {@code -regression}
 */
public record Basis(
        Range ages,
        AgeDefinition definition,
        @Nullable Schedule observed,
        @Nullable RateRegression regression) {
    /**
     * Returns inputs for building a schedule that hold only its ages. That is enough for the models that need no
     * observed rates: the quadratic spline, the gamma, the rectangular and Ryder's.
     */
    public static Basis of(Range ages, AgeDefinition definition) {
        return new Basis(ages, definition, null, null);
    }

    /**
     * Returns the inputs for reshaping an observed schedule to a new TFR, mean age and spread. The results have that
     * schedule's ages.
     */
    public static Basis of(Schedule observed) {
        return new Basis(observed.ages().range(), observed.definition(), observed, null);
    }

    public Basis with(RateRegression fitted) {
        return new Basis(ages, definition, observed, fitted);
    }

    /** Returns the exact age that the first rate of the schedule to be built stands for. */
    double firstAge() {
        return definition.exactAge(ages.first());
    }

    double lastAge() {
        return definition.exactAge(ages.last());
    }
}

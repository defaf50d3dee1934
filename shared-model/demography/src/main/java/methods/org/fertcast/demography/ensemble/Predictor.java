package org.fertcast.demography.ensemble;

import java.util.EnumSet;
import java.util.List;

/**
 * The predictors of the regressions for the rates by age. "Level" means the filtered square-root rates. Each predictor
 * is divided by its unit, which is its usual size relative to a yearly slope of the level, so that one ridge penalty
 * suits all.
 */
enum Predictor {
    /** The filter's estimate of the yearly change of the square-root rates. */
    SLOPE(1),
    /** The change of the filtered square-root rates over the last year, smoothed over age. */
    LAST_CHANGE(1),
    /** The mean yearly change of the filtered square-root rates over the last five years. */
    RECENT_SLOPE(1),
    /** The part of {@link #SLOPE} that changes all rates in proportion, and so changes only the TFR. */
    GROWTH(1),
    /** The part of {@link #RECENT_SLOPE} that changes all rates in proportion, and so changes only the TFR. */
    RECENT_GROWTH(1),
    /** The derivative of the square-root rates over age, which lets the schedule shift to later ages. */
    AGEING(10),
    /** The square-root rates smoothed over age, less the unsmoothed ones, which lets peaks flatten. */
    BEND(2.5),
    /** The excess of the log TFR over the pool's long-run average, applied to the rates above the mean age. */
    EXCESS(10),
    /** A variant of {@link #EXCESS} that gives relatively more weight to the oldest ages. */
    LATE_EXCESS(5),
    /** The cohort's births so far beyond what the current rates imply, which lets postponed births be made up. */
    LEAD(4),
    /** A variant of {@link #LEAD} that applies to the rates above the mean age. */
    LATE_LEAD(6),
    /** The five-year slope of the square-root rate at the age that the cohort had at the origin. */
    COHORT_SLOPE(1),
    /** The cohort's change in the last observed year, less the smoothed change of the neighbouring cohorts. */
    COHORT_RIPPLE(1),
    /** The filtered square-root rates themselves, which let all rates drift steadily in proportion. */
    DRIFT(100),
    /** The pool's average slope of the square-root rates, less the part that changes all rates in proportion. */
    POOL_SHAPE(1),
    /** The pool's average five-year slope, less the part that changes all rates in proportion. */
    POOL_RECENT_SHAPE(1),
    /** The pool's average of the filtered yearly change of the square-root rates. */
    POOL_SLOPE(1),
    /** The pool's average yearly change of the square-root rates over the last five years. */
    POOL_RECENT_SLOPE(1),
    /** The pool's average observed change of the square-root rates over the last year, smoothed over age. */
    POOL_STEP(1),
    /** The pool's average square-root rates less the population's own, which lets populations converge. */
    POOL_GAP(20);

    static final List<Predictor> ALL = List.of(values());

    /**
     * The predictors of the drift regression: the population's own, a steady drift, and the pool's changes of shape.
     */
    static final List<Predictor> WITH_DRIFT = List.copyOf(EnumSet.range(SLOPE, POOL_RECENT_SHAPE));

    /** The predictors of the pool regression: the population's own, and the pool's level and trends, but no drift. */
    static final List<Predictor> WITH_POOL = List.copyOf(EnumSet.complementOf(EnumSet.range(DRIFT, POOL_RECENT_SHAPE)));

    private final double unit;

    Predictor(double unit) {
        this.unit = unit;
    }

    double unit() {
        return unit;
    }

    boolean followsCohort() {
        return this == COHORT_SLOPE || this == COHORT_RIPPLE;
    }
}

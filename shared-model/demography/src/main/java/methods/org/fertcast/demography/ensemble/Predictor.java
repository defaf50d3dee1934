package org.fertcast.demography.ensemble;

import java.util.EnumSet;
import java.util.List;

/**
 * The inputs of the regressions. Each has a unit, its usual size against a yearly slope of the roots, by which it is
 * divided so that one ridge penalty suits all.
 */
enum Predictor {
    /** The filter's slope. */
    SLOPE(1),
    /** The level's change over the last year. */
    LAST_CHANGE(1),
    /** Its change over five years. */
    RECENT_SLOPE(1),
    /** The level times the filter's growth of total fertility. */
    GROWTH(1),
    /** The level times its growth over five years. */
    RECENT_GROWTH(1),
    /** The level's slope over age: the schedule moves to later ages. */
    AGEING(10),
    /** How far a smoothed schedule lies from the level: peaks flatten. */
    BEND(2.5),
    /** Total fertility against the pool's past, above the mean age. */
    EXCESS(10),
    /** The same, with more weight on the oldest ages. */
    LATE_EXCESS(5),
    /** The cohort's lead in births: what was postponed is made up. */
    LEAD(4),
    /** The same, above the mean age. */
    LATE_LEAD(6),
    /** The recent slope at the age that the cohort has at the origin. */
    COHORT_SLOPE(1),
    /** What set the cohort apart from its neighbours in the last year's change. */
    COHORT_RIPPLE(1),
    /** The level: all rates drift in proportion. */
    DRIFT(100),
    /** The pool's slope, less its effect on total fertility. */
    POOL_SHAPE(1),
    /** The same over five years. */
    POOL_RECENT_SHAPE(1),
    /** The pool's slope. */
    POOL_SLOPE(1),
    /** The same over five years. */
    POOL_RECENT_SLOPE(1),
    /** The same over the last year. */
    POOL_STEP(1),
    /** The pool's level less the population's: populations converge. */
    POOL_GAP(20);

    static final List<Predictor> ALL = List.of(values());

    /** The population's own predictors, a steady drift, and the pool's changes of shape. */
    static final List<Predictor> WITH_DRIFT = List.copyOf(EnumSet.range(SLOPE, POOL_RECENT_SHAPE));

    /** The population's own predictors, and where the pool is and is going. There is no steady drift. */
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

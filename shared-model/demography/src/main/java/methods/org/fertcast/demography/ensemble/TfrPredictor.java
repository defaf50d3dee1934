package org.fertcast.demography.ensemble;

import java.util.List;

/**
 * The inputs of the regression for total fertility, each in the unit of a yearly change of the log TFR. The prior is
 * the share of it that adds to the yearly change at low fertility, before anything is learnt. A slope is always taken
 * less the drift that is usual at the population's level.
 */
enum TfrPredictor {
    /** The last change, less the slope. */
    LAST_CHANGE(-0.1),
    /** The same where the series is smooth. */
    SMOOTH_LAST_CHANGE(0),
    SLOPE(0),
    SMOOTH_SLOPE(0),
    /** The slope if it is upwards, with no drift taken off. */
    RISE(0),
    /** The drift that is usual at this level. */
    USUAL_DRIFT(0),
    SMOOTH_USUAL_DRIFT(0),
    /** Long swings turn. */
    LONG_SLOPE(-0.3),
    /** The population's own past level, less its present one. */
    SHORTFALL(0),
    POOL_LAST_CHANGE(0.2),
    POOL_SLOPE(-0.45),
    POOL_LONG_SLOPE(0),
    /** A pool that is below its past level has not tended to go back to it. */
    POOL_SHORTFALL(-0.2),
    /** A steady change of 1% a year. */
    DRIFT(-0.3),
    /** The distance from the long-run level. */
    LEVEL(0.15),
    /** The tempo effect: postponement lowers the TFR only while it lasts. */
    POSTPONEMENT(0.4),
    /** Cohorts that have had more children than the period's rates imply. */
    COHORT_LEAD(0.2),
    /** A wide or widening schedule is between an early and a late pattern, and the late one is still growing. */
    WIDTH(0.4),
    WIDENING(0.2);

    static final List<TfrPredictor> ALL = List.of(values());

    private final double prior;

    TfrPredictor(double prior) {
        this.prior = prior;
    }

    double prior() {
        return prior;
    }
}

package org.fertcast.demography.ensemble;

import java.util.EnumSet;
import java.util.List;

/**
 * The predictors of the regressions that forecast the square roots of the rates by age. Each predictor is divided by
 * its unit, which is its usual size relative to a yearly change of those square roots, so that one ridge penalty suits
 * all.
 */
enum Predictor {
    /** The yearly change of the square roots of the rates, as estimated by the filter that tracks their trend. */
    SLOPE(1),
    /** The change of the filtered square-root rates over the last year, smoothed over age. */
    LAST_CHANGE(1),
    /** The mean yearly change of the filtered square-root rates over the last five years. */
    RECENT_SLOPE(1),
    /**
     * The part of the rates' current trend ({@link #SLOPE}) that changes all rates in proportion, and so changes only
     * the TFR.
     */
    GROWTH(1),
    /**
     * The part of the rates' five-year trend ({@link #RECENT_SLOPE}) that changes all rates in proportion, and so
     * changes only the TFR.
     */
    RECENT_GROWTH(1),
    /** The derivative of the square-root rates over age, which lets the schedule shift to later ages. */
    AGEING(10),
    /** The square-root rates smoothed over age, less the unsmoothed ones, which lets peaks flatten. */
    BEND(2.5),
    /**
     * The population's log TFR less the long-run average of the training populations, multiplied by the square-root
     * rate at each age. It fades to 0 at ages below the mean age at birth.
     */
    EXCESS(10),
    /**
     * A predictor that lets the rates at older ages respond to an unusually high or low TFR. It is the population's log
     * TFR less the training populations' long-run average, multiplied by min(square-root rate, 0.15), and fades to 0 at
     * ages below the mean age at birth. {@link #EXCESS} has no such cap, so the oldest ages count relatively more here.
     */
    LATE_EXCESS(5),
    /**
     * The births that the cohort at each age has had beyond what the current rates would give by that age, as a share
     * of the TFR, multiplied by min(square-root rate, 0.1). It lets the regression forecast that a cohort which
     * postponed births will catch up.
     */
    LEAD(4),
    /**
     * The births that the cohort at each age has had beyond what the current rates would give by that age, as a share
     * of the TFR, multiplied by the square-root rate. Unlike {@link #LEAD}, it fades to 0 at ages below the mean age at
     * birth.
     */
    LATE_LEAD(6),
    /**
     * The five-year slope of the square-root rate, carried along with the cohort. To forecast age x in h years, it is
     * the slope now at age x - h.
     */
    COHORT_SLOPE(1),
    /**
     * The last observed yearly change of the square-root rate at an age, less the smoothed change at the neighbouring
     * ages. It is carried along with the cohort: the forecast of age x in h years uses the value at age x - h.
     */
    COHORT_RIPPLE(1),
    /**
     * The noise-filtered square-root rates themselves. As a predictor of their change, they let all rates drift
     * steadily in proportion.
     */
    DRIFT(100),
    /**
     * The training populations' average yearly change of the square-root rates, less the part that changes all rates in
     * proportion.
     */
    POOL_SHAPE(1),
    /**
     * The training populations' average yearly change of the square-root rates over the last five years, less the part
     * that changes all rates in proportion.
     */
    POOL_RECENT_SHAPE(1),
    /** The training populations' average yearly change of the square-root rates, with the noise filtered out. */
    POOL_SLOPE(1),
    /** The training populations' average yearly change of the square-root rates over the last five years. */
    POOL_RECENT_SLOPE(1),
    /**
     * The training populations' average observed change of the square-root rates over the last year, smoothed over age.
     */
    POOL_STEP(1),
    /**
     * The training populations' average square-root rates less this population's own. It lets the forecast move the
     * population's rates towards that average.
     */
    POOL_GAP(20);

    static final List<Predictor> ALL = List.of(values());

    /**
     * The predictors of the first of two regressions that forecast the rates by age: those from the population's own
     * rates, a steady drift, and the training populations' average changes in the shape of the schedule.
     */
    static final List<Predictor> WITH_DRIFT = List.copyOf(EnumSet.range(SLOPE, POOL_RECENT_SHAPE));

    /**
     * The predictors of the second of two regressions that forecast the rates by age: those from the population's own
     * rates, and the training populations' average rates and trends, but no steady drift.
     */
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

package org.fertcast.demography.ensemble;

import java.util.List;

/**
 * The predictors of the regression for the TFR, each scaled like a yearly change of the log TFR. Each constant's
 * argument is its prior coefficient: before anything is learnt, the predictor times this number is added to the
 * forecast yearly change of the log TFR at low fertility. Unless stated otherwise, a slope is measured as its excess
 * over the yearly change that {@link TfrDynamics} expects at the population's TFR.
 */
enum TfrPredictor {
    /** The latest yearly change of the log TFR, less the average change of about the last three years. */
    LAST_CHANGE(-0.1),
    /**
     * The latest yearly change of the log TFR less its recent average ({@link #LAST_CHANGE}), multiplied by the series'
     * smoothness, which runs from 0 for an irregular series to 1 for a straight line.
     */
    SMOOTH_LAST_CHANGE(0),
    SLOPE(0),
    SMOOTH_SLOPE(0),
    /**
     * The recent slope of the log TFR if it is positive, and 0 otherwise. Unlike in the other slope predictors, the
     * change that is usual at this TFR is not subtracted.
     */
    RISE(0),
    /** The yearly change of the log TFR that {@link TfrDynamics} expects at the population's TFR. */
    USUAL_DRIFT(0),
    SMOOTH_USUAL_DRIFT(0),
    /**
     * The slope of the log TFR over about eight years. Its prior regression coefficient is negative because long swings
     * tend to reverse.
     */
    LONG_SLOPE(-0.3),
    /** The population's average log TFR over about twenty years, less its current log TFR. */
    SHORTFALL(0),
    POOL_LAST_CHANGE(0.2),
    POOL_SLOPE(-0.45),
    POOL_LONG_SLOPE(0),
    /**
     * The mean, over the populations that are learnt from, of how far the log TFR is below its twenty-year average
     * ({@link #SHORTFALL}). Its prior coefficient is negative because such a common fall has not tended to reverse.
     */
    POOL_SHORTFALL(-0.2),
    /** A predictor that is always 0.01, a change of 1% a year in the TFR. It serves as the regression's intercept. */
    DRIFT(-0.3),
    /** The log TFR less the log of the long-run TFR. */
    LEVEL(0.15),
    /**
     * The yearly rise of the mean age at birth, less its usual rise. Postponement of births lowers the TFR only while
     * it lasts, so fast postponement predicts a later rise of the TFR.
     */
    POSTPONEMENT(0.4),
    /** How many more children the cohorts have had than the current period rates imply, as a share of the TFR. */
    COHORT_LEAD(0.2),
    /**
     * The standard deviation of the age at birth, less its usual value. A wide or widening schedule is moving from an
     * early to a late pattern, and its late fertility is still growing.
     */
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

package org.fertcast.demography.ensemble;

import org.fertcast.demography.numeric.Vectors;

/**
 * The filtered state of one population's rates in one year. The arrays are by age and on the scale of the rates' square
 * roots. Callers must not modify them.
 *
 * @param seen the number of years up to and including this one
 * @param observed false if the rates were interpolated
 * @param roots the square roots of the unfiltered rates
 * @param level the square-root rates with the sampling noise filtered out
 * @param slope the filter's estimate of the yearly change of the level
 * @param step the observed change since the year before
 * @param recentSlope the level's yearly change over five years, smoothed over age
 * @param lead how many more children the cohort at each age has had than this year's rates would give by that age, as
 *     a share of total fertility
 * @param chance the variance that sampling noise adds to a forecast's error
 * @param volatility the root mean square of the filter's recent one-year errors
 */
@SuppressWarnings("ArrayRecordComponent") // The record is internal and never compared. Copying would be slow.
record FilteredYear(
        int year,
        int seen,
        boolean observed,
        double[] roots,
        double[] level,
        double[] slope,
        double[] step,
        double[] recentSlope,
        double[] lead,
        Noise noise,
        double[] chance,
        double[] volatility) {
    /**
     * The number of years of data that the filter needs before its estimate of the rates' recent slope is meaningful.
     * No model is trained on forecasts from a year that has fewer behind it.
     */
    static final int SETTLED = 5;

    boolean isSettled() {
        return seen >= SETTLED;
    }

    int ageCount() {
        return level.length;
    }

    /**
     * Returns the weight with which the population belongs to the high-fertility class when age patterns are learnt. It
     * rises linearly from 0 at a TFR of 3 to 1 at a TFR of 4.5.
     */
    double high() {
        return AgeCurves.clamp((total() - 3) / 1.5, 0, 1);
    }

    double total() {
        return Vectors.dot(level, level);
    }
}

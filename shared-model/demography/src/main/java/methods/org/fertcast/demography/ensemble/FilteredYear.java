package org.fertcast.demography.ensemble;

import org.fertcast.demography.numeric.Vectors;

/**
 * What is known of one population in one year. The arrays are by age and on the scale of the rates' square roots, and
 * nothing writes to them.
 *
 * @param seen the number of years up to and including this one
 * @param observed false if the rates were interpolated
 * @param roots as observed
 * @param level the roots with the noise filtered out
 * @param slope the filter's yearly change
 * @param step the observed change since the year before
 * @param recentSlope the level's yearly change over five years, smoothed over age
 * @param lead how many more children the cohort at each age has had than this year's rates would give by that age, as
 *     a share of total fertility
 * @param chance the variance that the noise adds to a forecast
 * @param volatility the root mean square of the filter's recent one-year errors
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or handed out, and copies would be in the inner loop.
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
    /** The years that the recent slope needs to mean something. Nothing is learnt from states with fewer. */
    static final int SETTLED = 5;

    boolean isSettled() {
        return seen >= SETTLED;
    }

    int ageCount() {
        return level.length;
    }

    /** From 0 up to a total of 3 to 1 from 4.5: how far the age pattern is learnt from high-fertility populations. */
    double high() {
        return AgeCurves.clamp((total() - 3) / 1.5, 0, 1);
    }

    double total() {
        return Vectors.dot(level, level);
    }
}

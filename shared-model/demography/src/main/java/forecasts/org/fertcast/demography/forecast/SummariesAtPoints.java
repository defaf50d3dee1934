package org.fertcast.demography.forecast;

/**
 * Gives one year's summary measures at each of the {@code NormalPoints}, which together approximate their joint
 * distribution.
 */
@FunctionalInterface
interface SummariesAtPoints {
    int TFR = 0;

    /**
     * The index of the measure from which the mean age follows: the sum of rate x (age - the point forecast's mean
     * age).
     */
    int AGE_MOMENT = 1;

    /** The index of the births, which are computed with the point forecast of women. */
    int BIRTHS = 2;

    /**
     * Overwrites {@code values[measure][point]} for the year with this index.
     *
     * @return false if the approximation would be too rough, so that paths must be drawn
     */
    boolean fill(int year, double[][] values);
}

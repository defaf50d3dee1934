package org.fertcast.demography.forecast;

/**
 * Gives one year's summary measures, such as the TFR, at each of the {@code NormalPoints} (fixed points that stand in
 * for normal draws). Together these values approximate the measures' joint distribution.
 */
@FunctionalInterface
interface SummariesAtPoints {
    int TFR = 0;

    /**
     * The index of the age moment among a year's summary measures. The age moment is the sum over ages of rate * (age -
     * m), where m is the point forecast's mean age. The mean age is then m + (age moment) / TFR.
     */
    int AGE_MOMENT = 1;

    /**
     * The index of total births among a year's summary measures. The births are computed from the point forecast of the
     * numbers of women.
     */
    int BIRTHS = 2;

    /**
     * Overwrites {@code values[measure][point]} with the summary measures, such as the TFR, of the year with this
     * index, at each of the fixed points that stand in for random draws.
     *
     * @return false if the approximation would be too rough, so that sample paths must be drawn
     */
    boolean fill(int year, double[][] values);
}

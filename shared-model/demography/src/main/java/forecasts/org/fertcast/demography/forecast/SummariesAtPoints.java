package org.fertcast.demography.forecast;

/** The totals of one year at each of the {@code NormalPoints}: a stand-in for their joint distribution. */
@FunctionalInterface
interface SummariesAtPoints {
    int TFR = 0;

    /** The sum of rate x (age - the point forecast's mean age). */
    int AGE_MOMENT = 1;

    /** With the central women. */
    int BIRTHS = 2;

    /**
     * Overwrites {@code values[total][point]} for the year with this index.
     *
     * @return false if they would be too rough, so that paths must be drawn
     */
    boolean fill(int year, double[][] values);
}

package org.fertcast.demography.evidence;

/**
 * A measurement of the change in log TFR between two years. Years count from the origin, which is year 0.
 *
 * @param whole whether the totals covered all twelve months of the later year
 * @param women the part of the variance that comes from unknown women, whose error the years share
 */
record TfrMeasurement(int from, int to, double growth, double variance, boolean whole, double women) {
    TfrMeasurement(int from, int to, double growth, double variance, boolean whole) {
        this(from, to, growth, variance, whole, 0);
    }

    /** Returns the variance of the error that belongs to this measurement alone. */
    double rest() {
        return Math.max(0, variance - women);
    }
}

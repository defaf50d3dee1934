package org.fertcast.demography.evidence;

/**
 * A measurement of the change in log TFR between two years. Years count from the origin, which is year 0.
 *
 * @param whole whether the totals covered all twelve months of the later year
 */
record TfrMeasurement(int from, int to, double growth, double variance, boolean whole) {}

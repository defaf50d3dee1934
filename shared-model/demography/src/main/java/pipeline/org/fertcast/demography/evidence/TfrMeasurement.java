package org.fertcast.demography.evidence;

/**
 * A measurement of log TFR in one year less that in an earlier one. Both count from the origin, which is year 0.
 *
 * @param whole whether all of the year was known
 */
record TfrMeasurement(int from, int to, double growth, double variance, boolean whole) {}

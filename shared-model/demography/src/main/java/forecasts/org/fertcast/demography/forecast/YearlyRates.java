package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/**
 * A distribution whose rates in any one year depend on only a few normal variables, so that a fixed set of points can
 * replace random paths.
 */
@Internal
public interface YearlyRates {
    /**
     * The coordinate of the {@code NormalPoints} (fixed points that stand in for multivariate normal draws) that is
     * reserved for the error in the number of women.
     */
    int WOMEN_AXIS = 2;

    /**
     * Returns whether {@link #yearlyRates} can be used, which needs the {@code NormalPoints} (fixed points that stand
     * in for normal draws) to have a coordinate for each of the distribution's normal variables.
     */
    boolean hasYearlyRates();

    /**
     * Overwrites {@code rates[age - first][point]} with the rates of the year with this index at each of the
     * {@code NormalPoints} (fixed points that stand in for multivariate normal draws). The points' first coordinate
     * should move total fertility most, and the second the mean age.
     */
    void yearlyRates(int year, double[][] rates);
}

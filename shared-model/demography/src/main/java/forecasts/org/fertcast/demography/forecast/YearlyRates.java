package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/**
 * A distribution whose rates in any one year depend on only a few normal variables, so that a fixed set of points can
 * replace random paths.
 */
@Internal
public interface YearlyRates {
    /** The axis of the {@code NormalPoints} that is reserved for the error in the number of women. */
    int WOMEN_AXIS = 2;

    /**
     * Returns whether {@link #yearlyRates} can be used, which needs the {@code NormalPoints} to have an axis for each
     * of the distribution's variables.
     */
    boolean hasYearlyRates();

    /**
     * Overwrites {@code rates[age - first][point]} with the rates of the year with this index at each of the {@code
     * NormalPoints}. The first axis should move total fertility most, and the second the mean age.
     */
    void yearlyRates(int year, double[][] rates);
}

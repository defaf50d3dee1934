package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/** A distribution whose rates in any one year depend on a few normal variables, so that fixed points can stand for it. */
@Internal
public interface YearlyRates {
    /** The axis of the {@code NormalPoints} that is kept for the women. */
    int WOMEN_AXIS = 2;

    /** Whether the points have axes enough. */
    boolean hasYearlyRates();

    /**
     * Overwrites {@code rates[age - first][point]} with the rates of the year with this index at each of the {@code
     * NormalPoints}. The first axis should move total fertility most, and the second the mean age.
     */
    void yearlyRates(int year, double[][] rates);
}

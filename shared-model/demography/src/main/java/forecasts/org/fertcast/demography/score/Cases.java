package org.fertcast.demography.score;

/**
 * The summed errors of one method in one population at one horizon, together with those of the baseline method (the
 * random walk) on the same forecast values.
 */
final class Cases {
    final Tally own = new Tally();
    private int baselineCount;
    private double baselineErrors;
    private double births;
    private int yearsWithBirths;

    /**
     * Adds {@code count} scored forecast values of the baseline method (the random walk), whose absolute errors sum to
     * {@code errors}.
     */
    void addBaseline(int count, double errors) {
        baselineCount += count;
        baselineErrors += errors;
    }

    /** Adds the births of a forecast year to this population's weight in averages, unless they are unknown. */
    void weigh(double yearsBirths) {
        if (!Double.isNaN(yearsBirths)) {
            births += yearsBirths;
            yearsWithBirths++;
        }
    }

    /**
     * Returns the population's weight in averages, which is its mean births in the forecast years; NaN if none is
     * known.
     */
    double weight() {
        return births / yearsWithBirths;
    }

    /**
     * Returns the mean absolute error of the baseline method (the random walk); NaN unless it was scored on all the
     * forecast values on which the compared method was.
     */
    double baselineError() {
        return baselineCount == own.count() ? baselineErrors / baselineCount : Double.NaN;
    }
}

package org.fertcast.demography.score;

/** One method's cases in one population at one horizon, beside the baseline's on the same cases. */
final class Cases {
    final Tally own = new Tally();
    private int baselineCount;
    private double baselineErrors;
    private double births;
    private int yearsWithBirths;

    /** Adds so many of the baseline's cases, with the sum of their absolute errors. */
    void addBaseline(int count, double errors) {
        baselineCount += count;
        baselineErrors += errors;
    }

    /** Notes the births of a target year, if they are known. */
    void weigh(double yearsBirths) {
        if (!Double.isNaN(yearsBirths)) {
            births += yearsBirths;
            yearsWithBirths++;
        }
    }

    /** The mean births of the target years; NaN if none is known. */
    double weight() {
        return births / yearsWithBirths;
    }

    /** NaN unless the baseline has every one of the cases. */
    double baselineError() {
        return baselineCount == own.count() ? baselineErrors / baselineCount : Double.NaN;
    }
}

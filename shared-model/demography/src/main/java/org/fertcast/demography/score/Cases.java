package org.fertcast.demography.score;

/** One method's cases in one population at one horizon, beside the baseline's on the same cases. */
final class Cases {
    final Tally own = new Tally();
    final Tally baseline = new Tally();
    private double births;
    private int yearsWithBirths;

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
        return baseline.count() == own.count() ? baseline.meanAbsoluteError() : Double.NaN;
    }
}

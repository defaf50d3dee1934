package org.fertcast.demography.ensemble;

import org.fertcast.demography.ensemble.TfrYear.Timing;

/**
 * Filters one population's TFR from each observation to the next, however many years apart they are. A Kalman filter
 * estimates the level. A change that is far from the current slope moves the level in full, but its effect on the slope
 * is capped, so that one odd year does not start a trend.
 */
final class TfrFilter {
    /** The lower limit of the TFR, which keeps its log finite where nobody gave birth. */
    static final double LEAST = 0.01;

    /** The standard deviation of a year's change in the true TFR, without sampling noise, as a share of the TFR. */
    private static final double YEARLY_CHANGE = 0.025;

    private static final double SLOPE_MEMORY = 0.7;
    private static final double SURPRISE_MEMORY = 0.85;

    /** The cap on the prediction error that updates the slope, as a multiple of the recent mean absolute error. */
    private static final double MOST_SURPRISE = 2;

    private static final double USUAL_SURPRISE = 0.02;
    private static final double LEAST_SURPRISE = 0.002;
    private static final double REPLACEMENT = 2.1;

    private final FadingMean longSlope = new FadingMean(0.88);
    private final FadingMean longLevel = new FadingMean(0.95);
    private final FadingMean roughness = new FadingMean(SURPRISE_MEMORY);
    private final FadingMean lowShare = new FadingMean(0.8);
    private final int firstYear;
    private int lastYear;
    private double tfr;
    private double variance;
    private double slope;
    private double lastChange;
    private double surprise = USUAL_SURPRISE;

    TfrFilter(int firstYear) {
        this.firstYear = firstYear;
        lastYear = firstYear - 1;
        roughness.add(USUAL_SURPRISE, 1);
    }

    /**
     * Updates the filter with the next observed TFR, whose sampling variance is {@code noise}, and returns the state.
     * If the TFR was estimated, {@code unseen} is the variance of its change that the estimate lacks.
     */
    TfrYear update(int year, double observed, double noise, double unseen, Timing timing) {
        int gap = year - lastYear;
        double change = 0;
        if (year == firstYear) {
            tfr = Math.max(LEAST, observed);
            variance = noise;
        } else {
            double before = tfr;
            updateLevel(gap, observed, noise);
            change = updateSlopes(year, gap, StrictMath.log(tfr / before) / gap, unseen);
        }
        lastYear = year;
        double level = StrictMath.log(tfr);
        return new TfrYear(
                year,
                gap,
                year - firstYear + 1 >= FilteredYear.SETTLED,
                level,
                variance / (tfr * tfr),
                noise / (tfr * tfr),
                change,
                slope,
                longSlope.mean(),
                longLevel.add(level, gap) - level,
                roughness.mean(),
                lowShare.add(tfr < REPLACEMENT ? 1 : 0, gap),
                timing);
    }

    /** Returns the log TFR that the filter expects the given number of years after a state. */
    static double predicted(TfrYear state, int years) {
        return state.level() + Horizon.carried(years, SLOPE_MEMORY) * state.slope();
    }

    private void updateLevel(int gap, double observed, double noise) {
        double expected = tfr * StrictMath.exp(Horizon.carried(gap, SLOPE_MEMORY) * slope);
        variance += gap * YEARLY_CHANGE * YEARLY_CHANGE * tfr * tfr;
        double gain = variance / (variance + noise);
        tfr = Math.max(LEAST, expected + gain * (observed - expected));
        variance *= 1 - gain;
    }

    /**
     * Updates the short-run and long-run slopes of the log TFR, and the measure of how irregular it is, with its latest
     * yearly change. Returns that change, with its distance from the short-run slope capped.
     */
    private double updateSlopes(int year, int gap, double change, double unseen) {
        double limit = MOST_SURPRISE * (surprise + LEAST_SURPRISE);
        double error = change - slope;
        double counted = slope + AgeCurves.clamp(error, -limit, limit);
        slope += Math.max(1 - StrictMath.pow(SLOPE_MEMORY, gap), 1.0 / (year - firstYear + 1)) * (counted - slope);
        // The error is a mean yearly change over the years since the last observation (gap). In a random walk its
        // standard deviation is that of a one-year change divided by sqrt(gap), so multiplying by sqrt(gap) puts it on
        // a one-year scale.
        surprise = SURPRISE_MEMORY * surprise + (1 - SURPRISE_MEMORY) * Math.abs(error) * Math.sqrt(gap);
        if (lastYear > firstYear) {
            // The mean absolute value of a normal variable is sqrt(2 / pi) of its standard deviation.
            double bend = Math.abs(change - lastChange) * Math.sqrt(gap);
            roughness.add(unseen > 0 ? Math.sqrt(bend * bend + 2 / Math.PI * unseen) : bend, 1);
        }
        longSlope.add(change, gap);
        lastChange = change;
        return counted;
    }
}

package org.fertcast.demography.un;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * When a path of total fertility brings its age pattern to the target. Both are counted in steps after the last
 * observed one.
 *
 * @param reached E
 * @param recovery s, the step after phase III starts; beyond the steps looked at if it does not
 */
record TargetDate(int reached, int recovery) {
    /** The rules look at the years that the UN projects, whatever the horizon, so that it changes no number. */
    static final int YEARS_LOOKED_AT = 80;

    private static final double LOW_TFR = 1.8;
    private static final double LEAST_FALL = 0.001;

    /**
     * @param path the observed values, and then at least {@link #YEARS_LOOKED_AT} projected years
     * @param finalMedian F, the median of all paths at the end of those years
     */
    static TargetDate of(SteppedTfr observed, double[] path, double finalMedian) {
        int step = observed.step;
        int r = observed.last();
        int n = r + YEARS_LOOKED_AT / step;
        SteppedTfr whole = new SteppedTfr(step, observed.firstYear, Arrays.copyOf(path, n + 1));
        int s = Phases.recovery(whole, 0) + 1;
        if (s > n) {
            int start = path[n] <= LOW_TFR ? s : expectedRecovery(path, n, step);
            return new TargetDate(start + 25 / step - r, s - r);
        }
        for (int t = s; t <= n; t++) {
            if (path[t] >= finalMedian) {
                return new TargetDate(Math.max(t - r, 20 / step), s - r);
            }
        }
        return new TargetDate(Math.max(n, s + 25 / step) - r, s - r);
    }

    /** One step after a line through the last 20 years meets the low level, but within 50 years. */
    private static int expectedRecovery(double[] path, int n, int step) {
        SimpleRegression line = new SimpleRegression();
        for (int t = n - 20 / step + 1; t <= n; t++) {
            line.addData(t, path[t]);
        }
        int latest = n + 50 / step;
        if (line.getSlope() >= -LEAST_FALL) {
            return latest;
        }
        long meets = Math.round((LOW_TFR - line.getIntercept()) / line.getSlope());
        return (int) Math.min(latest, Math.max(n, meets) + 1);
    }
}

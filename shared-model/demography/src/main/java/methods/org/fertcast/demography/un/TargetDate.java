package org.fertcast.demography.un;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The dates that govern how the age pattern of one TFR path moves to the target pattern, the late childbearing that the
 * UN assumes all populations tend to. Both are counted in time steps after the last observed step.
 *
 * @param reached the step at which the age pattern reaches the target
 * @param recovery the step that follows the start of the TFR's recovery (phase III); if no recovery starts within
 *     {@link #YEARS_LOOKED_AT} years, the first step after those years
 */
record TargetDate(int reached, int recovery) {
    /**
     * The number of future years of a TFR path that the UN's rules examine to decide when the age pattern reaches its
     * long-run shape. It is the span of the UN's own forecasts, and is fixed so that the horizon requested changes no
     * result.
     */
    static final int YEARS_LOOKED_AT = 80;

    private static final double LOW_TFR = 1.8;
    private static final double LEAST_FALL = 0.001;

    /**
     * Finds by the UN's rules when one path of the TFR starts to recover, and when its age pattern reaches its long-run
     * shape.
     *
     * @param path the observed values, and then at least {@link #YEARS_LOOKED_AT} forecast years
     * @param finalMedian the median TFR of all paths at the end of those years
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

    /**
     * Returns the time step at which a TFR path is expected to start its recovery. A line is fitted to the path's 20
     * years up to step {@code n}. The recovery starts one step after that line falls to 1.8 ({@link #LOW_TFR}), but at
     * most 50 years after step {@code n}.
     */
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

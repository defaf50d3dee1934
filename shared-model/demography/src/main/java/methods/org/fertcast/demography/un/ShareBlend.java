package org.fertcast.demography.un;

import java.util.Arrays;

/**
 * Moves the shares of fertility by age towards a target pattern. On the logit scale it blends a straight line to the
 * target with the population's own trend, whose weight fades to 0.
 */
final class ShareBlend {
    static final double FLOOR = 1e-6;

    private final double[] last;
    private final double[] target;
    private final double[] trend;

    /**
     * Prepares to move the last observed age pattern towards {@code target}, with a trend measured since the schedule
     * {@code earlier}. None of the three schedules needs to sum to 1. An age with no births in the earlier or the last
     * schedule gets no trend, since its slope would depend only on {@link #FLOOR}, the lower limit on a share.
     *
     * @param steps the number of time steps from the earlier schedule to the last
     */
    ShareBlend(double[] earlier, double[] last, int steps, double[] target) {
        double[] from = logits(floored(earlier));
        this.last = logits(floored(last));
        this.target = logits(floored(target));
        trend = new double[last.length];
        Arrays.setAll(trend, x -> earlier[x] > 0 && last[x] > 0 ? (this.last[x] - from[x]) / steps : 0);
    }

    /**
     * Returns the shares of fertility by age {@code ahead} time steps after the last observed schedule, if they reach
     * the long-run age pattern at step {@code reached}.
     */
    double[] shares(int ahead, int reached) {
        double weight = Math.min(1, (double) ahead / reached);
        double[] toTarget = new double[last.length];
        double[] own = new double[last.length];
        for (int x = 0; x < last.length; x++) {
            toTarget[x] = last[x] + weight * (target[x] - last[x]);
            own[x] = last[x] + ahead * trend[x];
        }
        double[] blend = logits(fromLogits(toTarget));
        double[] ownLogits = logits(fromLogits(own));
        Arrays.setAll(blend, x -> weight * blend[x] + (1 - weight) * ownLogits[x]);
        return fromLogits(blend);
    }

    /** Converts a schedule to shares that sum to 1, after raising those below {@link #FLOOR} to it. */
    static double[] floored(double[] schedule) {
        double[] shares = normalised(schedule);
        Arrays.setAll(shares, x -> shares[x] > FLOOR ? shares[x] : FLOOR);
        return normalised(shares);
    }

    private static double[] normalised(double[] schedule) {
        double sum = 0;
        for (double value : schedule) {
            sum += value;
        }
        double[] shares = schedule.clone();
        for (int x = 0; x < shares.length; x++) {
            shares[x] /= sum;
        }
        return shares;
    }

    private static double[] logits(double[] shares) {
        double[] logits = new double[shares.length];
        Arrays.setAll(logits, x -> Math.log(Math.max(shares[x], 1e-300) / Math.max(1 - shares[x], 1e-16)));
        return logits;
    }

    private static double[] fromLogits(double[] logits) {
        double[] shares = new double[logits.length];
        Arrays.setAll(shares, x -> 1 / (1 + Math.exp(-logits[x])));
        return normalised(shares);
    }
}

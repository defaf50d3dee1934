package org.fertcast.demography.update;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Forecasts the next value of a series of logarithms, as a wide band. The band reaches from the latest value to the
 * usual level before it. So once a shock is in the series, both its continuation and a recovery are expected.
 */
final class Levels {
    /**
     * The band's half-width in standard deviations. Thousands of values are judged, and few may be doubted by chance.
     */
    static final double DEVIATIONS = 5;

    /** The half-width that is added for each year between the last value and the next. */
    static final double DRIFT_PER_YEAR = 0.05;

    private static final int STEPS_FOR_SPREAD = 36;
    private static final int FEWEST_STEPS = 5;

    /** The ratio of a normal distribution's standard deviation to its median absolute value. */
    private static final double MEDIAN_TO_DEVIATION = 1.4826;

    private Levels() {}

    /**
     * Returns the band of the value that follows.
     *
     * @param logs the earlier values, oldest first; at least one
     * @param window the number of values whose median is a usual level; the last two such windows count
     * @param least the smallest half-width
     * @param chance the standard deviation of one step that the number of births alone implies
     * @param skippedYears the time without values before the next one
     */
    static Band next(double[] logs, int window, double least, double chance, double skippedYears) {
        int n = logs.length;
        double[] anchors = DoubleStream.of(
                        logs[n - 1],
                        median(Arrays.copyOfRange(logs, Math.max(0, n - window), n)),
                        median(Arrays.copyOfRange(logs, Math.max(0, n - 2 * window), Math.max(1, n - window))))
                .sorted()
                .toArray();
        double[] steps = IntStream.range(Math.max(1, n - STEPS_FOR_SPREAD), n)
                .mapToDouble(i -> Math.abs(logs[i] - logs[i - 1]))
                .toArray();
        double spread = steps.length < FEWEST_STEPS ? 0 : MEDIAN_TO_DEVIATION * median(steps);
        // The band already spans the last value's own error, so a step's deviation counts as that of one value.
        double deviation = Math.max(spread, chance) / Math.sqrt(2);
        return Band.ofLogs(
                anchors[0], anchors[2], Math.max(least, DEVIATIONS * deviation) + DRIFT_PER_YEAR * skippedYears);
    }

    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}

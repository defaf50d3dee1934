package org.fertcast.demography.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fertcast.demography.numeric.Vectors;

/** A series from its first observed value to its last, with the gaps between them filled along straight lines. */
final class Span {
    /** A series counts as constant if no value differs from the first by more than this share of it. */
    private static final double ROUNDING = 1e-9;

    final double[] values;
    final boolean[] missing;
    final int observed;
    final int missingAtEnd;
    private final int missingAtStart;

    /** Trims a series to its observed span, and interpolates the gaps. NaN marks a missing value. */
    Span(double[] series) {
        int[] known = IntStream.range(0, series.length)
                .filter(t -> !Double.isNaN(series[t]))
                .toArray();
        if (known.length == 0 || Arrays.stream(series).anyMatch(Double::isInfinite)) {
            throw new IllegalArgumentException("A series needs an observed value, and none that is infinite");
        }
        observed = known.length;
        missingAtStart = known[0];
        missingAtEnd = series.length - 1 - known[observed - 1];
        values = Arrays.copyOfRange(series, missingAtStart, series.length - missingAtEnd);
        missing = new boolean[values.length];
        for (int i = 1; i < observed; i++) {
            int from = known[i - 1];
            double slope = (series[known[i]] - series[from]) / (known[i] - from);
            for (int t = from + 1; t < known[i]; t++) {
                values[t - missingAtStart] = series[from] + (t - from) * slope;
                missing[t - missingAtStart] = true;
            }
        }
    }

    double[] observedValues() {
        return IntStream.range(0, values.length)
                .filter(t -> !missing[t])
                .mapToDouble(t -> values[t])
                .toArray();
    }

    /**
     * Takes values for the years from a series' first observation to its last, and pads them with NaN at both ends to
     * line up with the whole series.
     */
    double[] padded(double[] within) {
        double[] whole = Vectors.filled(missingAtStart + values.length + missingAtEnd, Double.NaN);
        System.arraycopy(within, 0, whole, missingAtStart, within.length);
        return whole;
    }

    static double[] differences(double[] series, int times) {
        double[] result = series.clone();
        for (int done = 0; done < times; done++) {
            for (int t = 1; t < result.length - done; t++) {
                result[t - 1] = result[t] - result[t - 1];
            }
        }
        return Arrays.copyOf(result, result.length - times);
    }

    static double mean(double[] series) {
        double sum = 0;
        for (double value : series) {
            sum += value;
        }
        return sum / series.length;
    }

    static boolean isConstant(double[] series) {
        for (double value : series) {
            if (Math.abs(value - series[0]) > ROUNDING * Math.abs(series[0])) {
                return false;
            }
        }
        return true;
    }

    /** What AICc adds to -2 log likelihood for k parameters and n values; infinite if n is too small. */
    static double aiccPenalty(int k, int n) {
        return n > k + 1 ? 2.0 * k * n / (n - k - 1) : Double.POSITIVE_INFINITY;
    }
}

package org.fertcast.demography.numeric;

import org.fertcast.demography.core.Internal;

/**
 * Many samples of values at the {@link NormalPoints}, sorted together by Batcher's merge exchange (Knuth 1998, algorithm
 * 5.2.2 M). A network makes the same comparisons for every sample, so each is one loop that the compiler vectorises. That
 * needs whole numbers, so a value is kept to a billionth of its sample's range.
 */
@Internal
public final class PointSamples {
    private static final int COUNT = NormalPoints.COUNT;
    private static final double STEPS = 1 << 30;

    /** {@code [point][sample]}, and by rank once sorted: steps above the sample's least value. */
    private final int[][] steps = new int[COUNT][];

    private final double[] least;
    private final double[] stepSize;

    /** A sample that is not {@link #put} is all 0. */
    public PointSamples(int samples) {
        for (int point = 0; point < COUNT; point++) {
            // Rows that fill whole cache lines with their 16-byte headers are all aligned when one is.
            steps[point] = new int[(samples + 19) / 16 * 16 - 4];
        }
        least = new double[samples];
        stepSize = new double[samples];
    }

    /** The values must be finite. */
    public void put(int sample, double[] values) {
        double low = values[0];
        double high = low;
        for (double value : values) {
            if (value < low) {
                low = value;
            } else if (value > high) {
                high = value;
            }
        }
        double perUnit = high - low > 1e-200 ? STEPS / (high - low) : 0;
        for (int point = 0; point < COUNT; point++) {
            steps[point][sample] = (int) ((values[point] - low) * perUnit);
        }
        least[sample] = low;
        stepSize[sample] = (high - low) / STEPS;
    }

    /** Sorts the samples, and gives {@code [sum][sample]} for {@code weights[sum][rank]}, whose rows each add up to 1. */
    public double[][] weightedByRank(double[][] weights) {
        sort();
        double[][] sums = new double[weights.length][least.length];
        for (int k = 0; k < weights.length; k++) {
            double[] sum = sums[k];
            for (int rank = 0; rank < COUNT; rank++) {
                if (weights[k][rank] != 0) {
                    add(sum, weights[k][rank], steps[rank]);
                }
            }
            for (int sample = 0; sample < sum.length; sample++) {
                sum[sample] = least[sample] + stepSize[sample] * sum[sample];
            }
        }
        return sums;
    }

    private static void add(double[] sum, double weight, int[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * values[i];
        }
    }

    private void sort() {
        for (int p = COUNT / 2; p > 0; p /= 2) {
            pass(p, 0, p);
            for (int q = COUNT / 2; q > p; q /= 2) {
                pass(p, p, q - p);
            }
        }
    }

    private void pass(int bit, int wanted, int distance) {
        for (int i = 0; i + distance < COUNT; i++) {
            if ((i & bit) == wanted) {
                order(steps[i], steps[i + distance]);
            }
        }
    }

    /** Without a branch: the shift gives a mask where the difference is negative. */
    private static void order(int[] lower, int[] upper) {
        for (int i = 0; i < lower.length; i++) {
            int a = lower[i];
            int b = upper[i];
            int excess = (b - a) & ((b - a) >> 31);
            lower[i] = a + excess;
            upper[i] = b - excess;
        }
    }
}

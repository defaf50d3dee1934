package org.fertcast.demography.numeric;

import org.fertcast.demography.core.Internal;

/**
 * Many samples, each with one value for each quasi-Monte Carlo point ({@link NormalPoints}), sorted together by
 * Batcher's merge exchange (Knuth 1998, algorithm 5.2.2 M). A sorting network makes the same comparisons for every
 * sample, so each comparison is one loop that the compiler vectorises. That needs integers, so each value is rounded to
 * about a billionth of its sample's range.
 */
@Internal
public final class PointSamples {
    private static final int COUNT = NormalPoints.COUNT;
    private static final double STEPS = 1 << 30;

    /**
     * The values as whole numbers of small steps above their sample's minimum, indexed
     * {@code [quasi-Monte Carlo point][sample]}. After sorting, the first index is the rank.
     */
    private final int[][] steps = new int[COUNT][];

    private final double[] least;
    private final double[] stepSize;

    /**
     * Makes room for the given number of samples, each with one value for each quasi-Monte Carlo point. A sample is all
     * zeros until {@link #put} sets it.
     */
    public PointSamples(int samples) {
        for (int point = 0; point < COUNT; point++) {
            // Pad each row so that it fills whole cache lines with its 16-byte header, which gives all rows one
            // alignment.
            steps[point] = new int[(samples + 19) / 16 * 16 - 4];
        }
        least = new double[samples];
        stepSize = new double[samples];
    }

    /** Sets one sample's values, one for each quasi-Monte Carlo point. The values must be finite. */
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

    /**
     * Sorts each sample, and returns weighted sums of its sorted values as {@code [sum][sample]}. The weights are given
     * as {@code [sum][rank]}, and each of their rows must add up to 1.
     */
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

    /**
     * Swaps each pair of elements that is out of order. It avoids a branch by using the difference's sign as a mask.
     */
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

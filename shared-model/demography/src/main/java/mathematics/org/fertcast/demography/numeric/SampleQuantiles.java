package org.fertcast.demography.numeric;

import java.util.Arrays;

/**
 * Sample quantiles of type 7 (linear interpolation at position (n - 1) p), found without a full sort: the values are
 * dealt into buckets by size, and only the buckets that hold a wanted rank are sorted. Keeps scratch space, so use one
 * instance in one thread.
 */
public final class SampleQuantiles {
    private static final int VALUES_PER_BUCKET = 4;

    private final int size;
    private final int[] bucketOf;
    private final int[] ends;
    private final double[] dealt;

    /** Allocates scratch space for samples of exactly the given size. */
    public SampleQuantiles(int size) {
        this.size = size;
        bucketOf = new int[size];
        ends = new int[size / VALUES_PER_BUCKET + 2];
        dealt = new double[size];
    }

    /** Returns the sample quantile at one probability. The values must be finite. */
    public static double of(double[] values, double probability) {
        return new SampleQuantiles(values.length).of(values, new double[] {probability})[0];
    }

    /** The quantiles of finite values at rising probabilities. The values are left as they are. */
    public double[] of(double[] values, double[] probabilities) {
        deal(values);
        double[] quantiles = new double[probabilities.length];
        int bucket = 0;
        int sortedUpTo = 0;
        for (int q = 0; q < quantiles.length; q++) {
            double position = (size - 1) * probabilities[q];
            int below = (int) position;
            int above = Math.min(below + 1, size - 1);
            for (; sortedUpTo <= above; bucket++) {
                if (ends[bucket] > below) {
                    Arrays.sort(dealt, sortedUpTo, ends[bucket]);
                }
                sortedUpTo = ends[bucket];
            }
            quantiles[q] = dealt[below] + (position - below) * (dealt[above] - dealt[below]);
        }
        return quantiles;
    }

    /** Returns finite values in rising order. The array is this instance's, and its next call overwrites it. */
    public double[] sorted(double[] values) {
        deal(values);
        for (int bucket = 0, from = 0; from < size; from = ends[bucket++]) {
            Arrays.sort(dealt, from, ends[bucket]);
        }
        return dealt;
    }

    /**
     * Copies the values into {@code dealt}, grouped into buckets of equal width between their minimum and maximum.
     * Afterwards {@code ends[b]} is the index at which bucket b ends.
     */
    private void deal(double[] values) {
        double least = values[0];
        double most = least;
        for (int i = 1; i < size; i++) {
            if (values[i] < least) {
                least = values[i];
            } else if (values[i] > most) {
                most = values[i];
            }
        }
        int last = ends.length - 1;
        double perUnit = most > least ? last / (most - least) : 0;
        Arrays.fill(ends, 0);
        for (int i = 0; i < size; i++) {
            bucketOf[i] = Math.min(last, (int) ((values[i] - least) * perUnit));
            ends[bucketOf[i]]++;
        }
        int start = 0;
        for (int b = 0; b <= last; b++) {
            int count = ends[b];
            ends[b] = start;
            start += count;
        }
        for (int i = 0; i < size; i++) {
            dealt[ends[bucketOf[i]]++] = values[i];
        }
    }
}

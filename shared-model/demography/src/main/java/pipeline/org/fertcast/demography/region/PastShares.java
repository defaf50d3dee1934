package org.fertcast.demography.region;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.numeric.Vectors;

/**
 * One sub-region's share of its region's women by year and age, in the last run of years that both have. Short gaps in
 * the sub-region's women are bridged.
 */
final class PastShares {
    /** A count of women below this is raised to it, so that an age with no women can have some later. */
    private static final double LEAST_WOMEN = 0.25;

    private final double[][] women;
    private final double[][] shares;

    /**
     * Computes the shares from the women {@code [year][age]} of a sub-region and of its region. Both must be complete
     * in the last year.
     */
    PastShares(double[][] counted, double[][] whole) {
        double[][] part = bridged(counted, History.LONGEST_GAP, (before, year, after, x) -> {
            double first = counted[before][x] / Math.max(LEAST_WOMEN, whole[before][x]);
            double last = counted[after][x] / Math.max(LEAST_WOMEN, whole[after][x]);
            return whole[year][x] * between(first, last, before, year, after);
        });
        int from = part.length - 1;
        while (from > 0 && Double.isFinite(Vectors.dot(part[from - 1], whole[from - 1]))) {
            from--;
        }
        women = new double[part.length - from][];
        shares = new double[women.length][];
        for (int t = 0; t < women.length; t++) {
            double[] own = Arrays.stream(part[from + t])
                    .map(count -> Math.max(LEAST_WOMEN, count))
                    .toArray();
            double[] all = whole[from + t];
            women[t] = own;
            shares[t] = new double[own.length];
            Arrays.setAll(shares[t], x -> own[x] / Math.max(LEAST_WOMEN, all[x]));
        }
    }

    /**
     * Returns a region's women {@code [year][age]} with the gaps between complete years filled along cohorts. A sum
     * lacks each year that any of its sub-regions lacks, and that must not cost the others their history.
     */
    static double[][] withoutGaps(double[][] whole) {
        return bridged(whole, whole.length, (before, year, after, x) -> {
            int younger = x - (year - before);
            int older = x + (after - year);
            return younger >= 0 && older < whole[year].length
                    ? between(whole[before][younger], whole[after][older], before, year, after)
                    : between(whole[before][x], whole[after][x], before, year, after);
        });
    }

    /** Estimates the women of the age {@code x} in a year that lies between two complete years. */
    private interface Bridge {
        double women(int before, int year, int after, int x);
    }

    /** Fills the missing counts in each gap of up to {@code longest} years between complete years. */
    private static double[][] bridged(double[][] women, int longest, Bridge bridge) {
        double[][] filled = women.clone();
        int[] complete = IntStream.range(0, women.length)
                .filter(year -> Double.isFinite(Vectors.sum(women[year])))
                .toArray();
        for (int i = 1; i < complete.length; i++) {
            int before = complete[i - 1];
            int after = complete[i];
            for (int year = before + 1; year < after && after - before <= longest + 1; year++) {
                filled[year] = women[year].clone();
                for (int x = 0; x < filled[year].length; x++) {
                    if (Double.isNaN(filled[year][x])) {
                        filled[year][x] = bridge.women(before, year, after, x);
                    }
                }
            }
        }
        return filled;
    }

    private static double between(double first, double last, int before, int year, int after) {
        return first + (last - first) * (year - before) / (after - before);
    }

    /** The index of the origin year. The first year of the run has the index 0. */
    int last() {
        return shares.length - 1;
    }

    /** Returns the shares by age in one year. The array is not a copy, so do not change it. */
    double[] shares(int year) {
        return shares[year];
    }

    /** Returns the sub-region's women by age in one year. The array is not a copy, so do not change it. */
    double[] women(int year) {
        return women[year];
    }

    /** Returns the sum over ages of weight / women in one year, which measures how much chance moves the shares. */
    double inverseWomen(int year, double[] weights) {
        double sum = 0;
        for (int x = 0; x < weights.length; x++) {
            sum += weights[x] / women[year][x];
        }
        return sum;
    }
}

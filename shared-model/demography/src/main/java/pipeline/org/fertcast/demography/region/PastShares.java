package org.fertcast.demography.region;

import java.util.Arrays;
import org.fertcast.demography.numeric.Vectors;

/** One sub-region's share of its region's women by year and age, in the last unbroken run of years that both have. */
final class PastShares {
    /** A count of women below this is raised to it, so that an age with no women can have some later. */
    private static final double LEAST_WOMEN = 0.25;

    private final double[][] women;
    private final double[][] shares;

    /**
     * Computes the shares from the women {@code [year][age]} of a sub-region and of its region. Both must be complete in
     * the last year.
     */
    PastShares(double[][] part, double[][] whole) {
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

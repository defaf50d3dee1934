package org.fertcast.demography.cohort;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fertcast.demography.numeric.Vectors;

/**
 * The posterior standard deviations of the true fertility rates (those without sampling noise) by age in completed
 * years. They are stored with a forecast so that scoring it need not factorise the posterior's precision matrix again.
 * They grow smoothly, so only a few horizons are stored, and the others are interpolated linearly.
 */
final class PeriodSpread {
    private static final int[] FIRST_KNOTS = {0, 1, 2, 4, 7, 11};
    private static final int STEP = 6;

    private PeriodSpread() {}

    /**
     * Returns the standard deviation of the mean of each age's rate and the next age's, at the few horizons that are
     * stored. The arguments are the rates' variances and their covariances with the next age, from
     * {@link CohortMoments#variancesAndNeighbours}.
     */
    static double[][] atKnots(double[][] variances, double[][] neighbours) {
        int last = variances[0].length - 1;
        return Arrays.stream(knots(variances.length))
                .mapToObj(h -> IntStream.rangeClosed(0, last)
                        .mapToDouble(x -> 0.5
                                * Math.sqrt(Math.max(
                                        0,
                                        variances[h][x] + variances[h][Math.min(x + 1, last)] + 2 * neighbours[h][x])))
                        .toArray())
                .toArray(double[][]::new);
    }

    static double[][] byYear(double[][] atKnots, int horizon) {
        int[] knots = knots(horizon);
        double[][] years = new double[horizon][];
        years[0] = atKnots[0];
        for (int k = 1; k < knots.length; k++) {
            for (int h = knots[k - 1] + 1; h <= knots[k]; h++) {
                double share = (double) (h - knots[k - 1]) / (knots[k] - knots[k - 1]);
                years[h] = Vectors.scaled(1 - share, atKnots[k - 1]);
                Vectors.addScaled(years[h], share, atKnots[k]);
            }
        }
        return years;
    }

    /**
     * Returns the zero-based indices of the horizons at which the rates' standard deviations are stored and not
     * interpolated. The last horizon is always among them.
     */
    private static int[] knots(int horizon) {
        int end = FIRST_KNOTS[FIRST_KNOTS.length - 1];
        return IntStream.range(0, horizon)
                .filter(h -> h == horizon - 1
                        || (h > end ? (h - end) % STEP == 0 : Arrays.binarySearch(FIRST_KNOTS, h) >= 0))
                .toArray();
    }
}

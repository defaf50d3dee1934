package org.fertcast.demography.forecast;

import java.util.Arrays;
import org.fertcast.demography.numeric.Vectors;

/**
 * Makes a fall of the mean age at birth less likely than a rise, in rates that are otherwise normal on the square-root
 * scale. Let z be a year's standardised linear error in the mean age, less what the TFR's error explains. Where z is
 * negative it is multiplied by a scale below 1, and every rate follows by its covariance with z. The median of the mean
 * age, its upper limits and the TFR's linear error stay as they are.
 */
final class MeanAgeSkew {
    private static final double LEAST_SCALE = 0.45;

    /** The mean absolute value of a standard normal variable. */
    private static final double MEAN_ABSOLUTE = Math.sqrt(2 / Math.PI);

    /** For each year, the weights by age that give z, and each age's covariance with z. */
    private final double[][] weights;

    private final double[][] covariances;
    private final double[] scales;

    /**
     * Takes a one-sided error off the lower half of each year's mean age.
     *
     * @param oneSided for each year, the standard deviation of that error in years of age; empty for no skew
     */
    MeanAgeSkew(JointlyNormal rates, double[] oneSided) {
        double[][] mean = oneSided.length == 0 ? new double[0][] : rates.mean();
        double[][][] slopes = new double[2][mean.length][];
        for (int h = 0; h < mean.length; h++) {
            double[] roots =
                    Arrays.stream(mean[h]).map(y -> Math.max(0, 0.5 * y + 1)).toArray();
            slopes[0][h] = roots;
            slopes[1][h] = meanAgeSlopes(roots);
        }
        double[][][] within = mean.length == 0 ? slopes : rates.covariancesWithinYears(slopes);
        weights = slopes[1];
        covariances = within[1];
        scales = new double[mean.length];
        for (int h = 0; h < mean.length; h++) {
            double total = Vectors.dot(slopes[0][h], within[0][h]);
            double explained = total > 0 ? Vectors.dot(slopes[0][h], covariances[h]) / total : 0;
            Vectors.addScaled(weights[h], -explained, slopes[0][h]);
            Vectors.addScaled(covariances[h], -explained, within[0][h]);
            double variance = Vectors.dot(weights[h], covariances[h]);
            double unit = variance > 0 ? 1 / Math.sqrt(variance) : 0;
            weights[h] = Vectors.scaled(unit, weights[h]);
            covariances[h] = Vectors.scaled(unit, covariances[h]);
            double share = unit * oneSided[h];
            scales[h] = Math.sqrt(Math.max(LEAST_SCALE * LEAST_SCALE, 1 - share * share));
        }
    }

    /** Returns the factor on a negative z, h + 1 years ahead. */
    double scale(int h) {
        return h < scales.length ? scales[h] : 1;
    }

    /** Adds to a path's transformed rates what the skew makes of its normal errors, which are {@code sign x errors}. */
    void move(int h, double sign, double[] errors, double[] transformed) {
        double z = h < scales.length ? sign * Vectors.dot(weights[h], errors) : 0;
        if (z < 0) {
            Vectors.addScaled(transformed, (scales[h] - 1) * z, covariances[h]);
        }
    }

    /** Returns the amount by which the skew lowers the mean square error of a transformed rate. */
    double lostSquare(int h, int x) {
        return h < scales.length ? covariances[h][x] * covariances[h][x] * (1 - scales[h] * scales[h]) / 2 : 0;
    }

    /**
     * Returns the quantile of a transformed rate's error at the normal score z. The error is taken as m + a z + b |z|
     * with the right first three moments. That is exact for a rate that moves wholly with the mean age, or not at all.
     */
    double quantile(int h, int x, double deviation, double z) {
        if (h >= scales.length || !(deviation > 0)) {
            return z * deviation;
        }
        double along = covariances[h][x];
        double even = along * (1 + scales[h]) / 2;
        double odd = along * (1 - scales[h]) / 2;
        double spread = 1 - MEAN_ABSOLUTE * MEAN_ABSOLUTE;
        double variance = Math.max(0, deviation * deviation - along * along) + even * even + spread * odd * odd;
        // The third moment is 3 a^2 b E|z| to first order in b, and b is at most 0.4 of a.
        double b = odd * even * even / (variance - spread * odd * odd);
        return (odd - b) * MEAN_ABSOLUTE + Math.sqrt(variance - spread * b * b) * z + b * Math.abs(z);
    }

    /** Returns the change in the mean age for a unit change in each transformed rate, which is 2 x root - 2. */
    private static double[] meanAgeSlopes(double[] roots) {
        double total = Vectors.dot(roots, roots);
        double[] slopes = new double[roots.length];
        Arrays.setAll(slopes, x -> x * roots[x]);
        double centre = Vectors.dot(slopes, roots) / total;
        Arrays.setAll(slopes, x -> total > 0 ? roots[x] * (x - centre) / total : 0);
        return slopes;
    }
}

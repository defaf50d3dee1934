package org.fertcast.demography.driven;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.YearlyRates;
import org.fertcast.demography.numeric.NormalPoints;
import org.fertcast.demography.numeric.Vectors;

/**
 * Computes the normal errors of an age curve's parameters and residuals in one forecast year, at quasi-Monte Carlo
 * points ({@link NormalPoints}) that stand in for random draws. The errors are a square root of their covariance times
 * standard normal variables. These are rotated so that the axes that the points cover best carry the effects on the TFR
 * and the mean age.
 */
final class YearlyPoints {
    /**
     * The largest number of normal variables that a year's rates may depend on. Each takes one dimension of the
     * quasi-Monte Carlo points ({@link NormalPoints}). One more dimension is reserved for forecasts of births, in which
     * the future number of women is uncertain too.
     */
    static final int MOST_VARIABLES = NormalPoints.DIMENSIONS - 1;

    private static final double[][] AXES = IntStream.range(0, NormalPoints.DIMENSIONS)
            .filter(axis -> axis != YearlyRates.WOMEN_AXIS)
            .mapToObj(NormalPoints::axis)
            .toArray(double[][]::new);

    /**
     * Computes a year's rates by age from a vector of errors. The errors of the age curve's parameters come first. The
     * rest are the multipliers of fixed age patterns, which add up to the residuals around the curve.
     */
    @FunctionalInterface
    interface Schedule {
        void rates(double[] errors, double[] rates);
    }

    private YearlyPoints() {}

    /**
     * Returns the values of normal errors with the given covariance matrix at every quasi-Monte Carlo point, as
     * {@code [error][point]}.
     */
    static double[][] errors(double[][] covariance, Schedule schedule, int ages) {
        double[][] root = root(covariance);
        turn(root, schedule, ages);
        double[][] errors = Vectors.zeros(root.length, NormalPoints.COUNT);
        double[][] axes = Arrays.copyOf(AXES, root.length);
        double[] factors = new double[root.length];
        for (int k = 0; k < errors.length; k++) {
            for (int d = 0; d < root.length; d++) {
                factors[d] = root[d][k];
            }
            Vectors.addScaled(errors[k], factors, axes);
        }
        return errors;
    }

    /**
     * Returns the Cholesky factor of the errors' covariance matrix. Row d holds the effect of the d-th independent
     * standard normal variable on each error. That row is zero if error d is a linear function of earlier errors.
     */
    private static double[][] root(double[][] covariance) {
        double[][] root = new double[covariance.length][];
        for (int d = 0; d < root.length; d++) {
            double[] rest = covariance[d].clone();
            for (int earlier = 0; earlier < d; earlier++) {
                Vectors.addScaled(rest, -root[earlier][d], root[earlier]);
            }
            root[d] = Vectors.scaled(rest[d] > 1e-12 * covariance[d][d] ? 1 / Math.sqrt(rest[d]) : 0, rest);
        }
        return root;
    }

    /**
     * Applies Givens rotations to a square root of the errors' covariance matrix, so that only the first of the
     * standard normal variables that it multiplies affects the TFR, and only the first two affect the mean age.
     */
    private static void turn(double[][] root, Schedule schedule, int ages) {
        double[] above = new double[ages];
        double[] below = new double[ages];
        double[][] effects = new double[root.length][];
        for (int d = 0; d < root.length; d++) {
            schedule.rates(root[d], above);
            schedule.rates(Vectors.scaled(-1, root[d]), below);
            double shift = Indicators.meanIndex(above) - Indicators.meanIndex(below);
            effects[d] = new double[] {Indicators.tfr(above) - Indicators.tfr(below), Double.isNaN(shift) ? 0 : shift};
        }
        for (int target = 0; target < 2; target++) {
            for (int d = target + 1; d < root.length; d++) {
                double length = Math.sqrt(
                        effects[target][target] * effects[target][target] + effects[d][target] * effects[d][target]);
                if (length > 1e-12) {
                    double cos = effects[target][target] / length;
                    double sin = effects[d][target] / length;
                    rotate(root, target, d, cos, sin);
                    rotate(effects, target, d, cos, sin);
                }
            }
        }
    }

    private static void rotate(double[][] rows, int first, int second, double cos, double sin) {
        double[] a = rows[first];
        double[] b = rows[second];
        for (int k = 0; k < a.length; k++) {
            double kept = a[k];
            a[k] = cos * kept + sin * b[k];
            b[k] = cos * b[k] - sin * kept;
        }
    }
}

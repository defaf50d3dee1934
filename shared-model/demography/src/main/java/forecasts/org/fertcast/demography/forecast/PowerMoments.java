package org.fertcast.demography.forecast;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Computes the moments that are needed to expand a rate in Hermite polynomials of its normal error: the means of the
 * rate and of its first few derivatives, and its variance. The rate is max(0, Y)^p, where Y is normal and p is the
 * power of the inverse Box-Cox transform. Apart from a scale factor, the moments depend only on the ratio of Y's mean
 * to its standard deviation, so they are read from a table.
 */
final class PowerMoments {
    /**
     * The order of the expansion of a rate in Hermite polynomials of its normal error, which is the highest derivative
     * used.
     */
    static final int ORDER = 4;

    private static final int VARIANCE = ORDER + 1;

    /** The length of the array that {@link #at} fills with a rate's mean, its mean derivatives and its variance. */
    static final int SIZE = ORDER + 2;

    /**
     * The highest power p of the inverse Box-Cox transform for which a rate is approximated by Hermite polynomials of
     * its normal error. Higher powers have heavier tails than those few terms can follow.
     */
    private static final double HIGHEST_POWER = 3;

    /**
     * The lowest and highest ratio of a normal variable's mean to its standard deviation in the lookup table of
     * moments, and the table's number of rows for each unit of that ratio.
     */
    private static final int LOWEST = -5;

    private static final int HIGHEST = 10;
    private static final int STEPS = 16;
    private static final int REACH = 7 * STEPS;
    private static final int MOST_TABLES = 32;
    private static final Map<Double, PowerMoments> TABLES = new ConcurrentHashMap<>();

    private final double lambda;
    private final double power;
    private final double[][] table = new double[(HIGHEST - LOWEST) * STEPS + 1][SIZE];

    /**
     * Builds the lookup table of moments of g(u + Z) for one Box-Cox parameter, where g(x) = max(0, x)^(1 / lambda), Z
     * is standard normal and u varies by row. The mean of the nth derivative of g is E[g(u + Z) He_n(Z)], with He_n the
     * nth Hermite polynomial. It is integrated by the trapezoid rule with a node on the kink at zero.
     */
    private PowerMoments(double lambda) {
        this.lambda = lambda;
        power = 1 / lambda;
        double[] values = new double[HIGHEST * STEPS + REACH + 1];
        for (int k = 0; k < values.length; k++) {
            values[k] = StrictMath.pow((double) k / STEPS, power);
        }
        for (int node = -REACH; node <= REACH; node++) {
            double z = (double) node / STEPS;
            double weight = StrictMath.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI) / STEPS;
            double[] hermite = hermite(z);
            for (int row = Math.max(0, 1 - node - LOWEST * STEPS); row < table.length; row++) {
                double value = values[row + LOWEST * STEPS + node];
                for (int n = 0; n <= ORDER; n++) {
                    table[row][n] += weight * value * hermite[n];
                }
                table[row][VARIANCE] += weight * value * value;
            }
        }
        for (double[] row : table) {
            row[VARIANCE] -= row[0] * row[0];
        }
    }

    /**
     * Returns the cached lookup table of a rate's moments for a transform; empty for the logarithm and for any Box-Cox
     * parameter below 1/3.
     */
    static Optional<PowerMoments> of(Transform transform) {
        double lambda = transform.stored()[0];
        if (lambda < 1 / HIGHEST_POWER) {
            return Optional.empty();
        }
        if (TABLES.size() > MOST_TABLES) {
            TABLES.clear();
        }
        return Optional.of(TABLES.computeIfAbsent(lambda, PowerMoments::new));
    }

    /** The probabilists' Hermite polynomials up to {@link #ORDER}. */
    static double[] hermite(double z) {
        double[] values = new double[ORDER + 1];
        values[0] = 1;
        values[1] = z;
        for (int n = 2; n <= ORDER; n++) {
            values[n] = z * values[n - 1] - (n - 1) * values[n - 2];
        }
        return values;
    }

    /**
     * Overwrites {@code moments} for one rate, given its mean and standard deviation on the Box-Cox scale. They are the
     * mean of the rate's nth derivative with respect to its standardised normal error, for n from 0 to {@link #ORDER},
     * and then its variance.
     */
    void at(double mean, double deviation, double[] moments) {
        double base = lambda == 1 ? mean : lambda * mean + 1;
        double spread = lambda * deviation;
        if (base > 0 && base >= HIGHEST * spread) {
            farFromZero(raised(base), spread / base, moments);
            return;
        }
        double position = spread > 0 ? (base / spread - LOWEST) * STEPS : 0;
        int row = Math.max(0, Math.min(table.length - 2, (int) position));
        double share = position - row;
        double scale = position > 0 ? raised(spread) : 0;
        for (int n = 0; n < SIZE; n++) {
            moments[n] = scale * (table[row][n] + share * (table[row + 1][n] - table[row][n]));
        }
        moments[VARIANCE] *= scale;
    }

    /**
     * Fills {@code moments} with the mean of f(Z) = rate x (1 + ratio x Z)^p, the means of its derivatives in Z, and
     * its variance, all from a Taylor series. Z is standard normal, p is the inverse Box-Cox power, and {@code ratio}
     * is the coefficient of variation of the rate's pth root. That must be so small that flooring at zero does not
     * matter.
     */
    private void farFromZero(double rate, double ratio, double[] moments) {
        double term = rate;
        double factorial = 1;
        moments[VARIANCE] = 0;
        for (int n = 0; n <= ORDER; n++) {
            moments[n] = term * (1 + 0.5 * (power - n) * (power - n - 1) * ratio * ratio);
            factorial *= Math.max(1, n);
            moments[VARIANCE] += n == 0 ? 0 : moments[n] * moments[n] / factorial;
            term *= (power - n) * ratio;
        }
    }

    private double raised(double value) {
        if (power == 1 || power == 2) {
            return power == 1 ? value : value * value;
        }
        return power == 2.5 ? value * value * Math.sqrt(value) : StrictMath.pow(value, power);
    }
}

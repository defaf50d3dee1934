package org.fertcast.demography.mixture;

import java.util.stream.IntStream;

/**
 * Models how overdispersed births are at each age. Births with mean E are negative binomial with variance E + E^2 / r,
 * where the size parameter is r = 1 + exp(s) and s is a cubic B-spline over age. The spline has six equally spaced
 * knots from age 14 to 49. At each end, the two outermost basis functions share one coefficient.
 */
final class Dispersion {
    static final int COEFFICIENTS = 6;

    /**
     * The basis functions of the spline over age that sets how overdispersed births are, as
     * {@code [coefficient][age group]}. The array is never changed.
     */
    static final double[][] BASIS =
            IntStream.range(0, COEFFICIENTS).mapToObj(Dispersion::function).toArray(double[][]::new);

    /**
     * The limit at which the negative binomial's size levels off. Births are then practically Poisson, and with a
     * larger size rounding errors would swamp the density.
     */
    private static final double GREATEST = 1e8;

    private Dispersion() {}

    /** Returns the negative binomial's size in an age cell, from the spline's coefficients that start at the offset. */
    static double size(double[] values, int offset, int cell) {
        double spline = 0;
        for (int k = 0; k < COEFFICIENTS; k++) {
            spline += BASIS[k][cell] * values[offset + k];
        }
        return 1 + 1 / (Math.exp(-spline) + 1 / GREATEST);
    }

    /** Returns the derivative of the negative binomial's size with respect to the spline's value, at the given size. */
    static double slope(double size) {
        return (size - 1) * (1 - (size - 1) / GREATEST);
    }

    private static double[] function(int coefficient) {
        double[] values = new double[CohortBirths.CELLS];
        for (int cell = 0; cell < values.length; cell++) {
            double knots = cell * (COEFFICIENTS - 1.0) / (values.length - 1);
            values[cell] = bSpline(knots - coefficient)
                    + (coefficient == 0 ? bSpline(knots + 1) : 0)
                    + (coefficient == COEFFICIENTS - 1 ? bSpline(knots - COEFFICIENTS) : 0);
        }
        return values;
    }

    private static double bSpline(double knotsFromCentre) {
        double distance = Math.abs(knotsFromCentre);
        return (Math.pow(Math.max(0, 2 - distance), 3) - 4 * Math.pow(Math.max(0, 1 - distance), 3)) / 6;
    }
}

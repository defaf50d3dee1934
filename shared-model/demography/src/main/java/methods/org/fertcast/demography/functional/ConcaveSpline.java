package org.fertcast.demography.functional;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fertcast.demography.numeric.Vectors;

/**
 * Smooths a year's rates as Hyndman and Ullah (2007) do: a concave quadratic spline, fitted to the log rates by least
 * absolute deviations. Ages with no births take no part in the fit. Beyond the ages with births the log curve goes on
 * in a straight line, and never rises.
 */
public final class ConcaveSpline {
    private static final int MOST_KNOTS = 20;

    /**
     * The number of unconstrained coefficients: the intercept and the slope. The other coefficients measure the
     * downward curvature between knots, and cannot be negative.
     */
    private static final int FREE = 2;

    private ConcaveSpline() {}

    /** Smooths one year's rates by single age. If fewer than three ages have births, it returns the rates unchanged. */
    public static double[] smooth(double[] rates) {
        int[] used = IntStream.range(0, rates.length).filter(x -> rates[x] > 0).toArray();
        if (used.length < 3) {
            return rates.clone();
        }
        int[] knots = knots(used);
        double[][] design = Arrays.stream(used).mapToObj(x -> basis(x, knots)).toArray(double[][]::new);
        double[] logs =
                Arrays.stream(used).mapToDouble(x -> StrictMath.log(rates[x])).toArray();
        double[] coefficients = AbsoluteRegression.solve(design, logs, FREE);
        double[] smooth = new double[rates.length];
        for (int x = 0; x < smooth.length; x++) {
            int nearest = Math.max(used[0], Math.min(used[used.length - 1], x));
            double log = Vectors.dot(coefficients, basis(x, knots));
            if (nearest != x) {
                log = Math.min(log, Vectors.dot(coefficients, basis(nearest, knots)));
            }
            smooth[x] = StrictMath.exp(log);
        }
        return smooth;
    }

    /** Places the knots at evenly spaced positions in the list of ages with births, including its first and last. */
    static int[] knots(int[] used) {
        int count = Math.min(MOST_KNOTS, used.length - 1);
        return IntStream.range(0, count)
                .map(k -> used[k * (used.length - 1) / (count - 1)])
                .toArray();
    }

    /**
     * Returns the spline's basis functions at an age: 1, the age, and minus the double integral of each knot interval's
     * indicator. Ages are scaled to run from 0 to 1.
     */
    static double[] basis(int age, int[] knots) {
        double span = knots[knots.length - 1] - knots[0];
        double[] basis = new double[FREE + knots.length - 1];
        basis[0] = 1;
        basis[1] = (age - knots[0]) / span;
        for (int k = 0; k + 1 < knots.length; k++) {
            double entered = Math.max(0, age - knots[k]) / span;
            double passed = Math.max(0, age - knots[k + 1]) / span;
            basis[FREE + k] = (passed * passed - entered * entered) / 2;
        }
        return basis;
    }
}

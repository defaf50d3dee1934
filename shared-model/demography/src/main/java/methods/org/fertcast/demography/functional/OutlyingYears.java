package org.fertcast.demography.functional;

import java.util.Arrays;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.numeric.Vectors;

/**
 * Finds the years whose curve of fertility rates by age has a shape unlike that of the other years (Hyndman and Ullah
 * 2007).
 */
final class OutlyingYears {
    private static final double TOLERANCE = 1e-9;
    private static final int MOST_STEPS = 200;

    private OutlyingYears() {}

    /** Returns the L1 median, the curve with the least total distance to all the curves, by Weiszfeld's algorithm. */
    static double[] median(double[][] curves) {
        double[] centre = Vectors.mean(curves);
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] pull = new double[centre.length];
            double total = 0;
            for (double[] curve : curves) {
                double[] offset = Vectors.difference(curve, centre);
                double weight = 1 / Math.max(TOLERANCE, length(offset));
                Vectors.addScaled(pull, weight, offset);
                total += weight;
            }
            Vectors.addScaled(centre, 1 / total, pull);
            if (length(pull) / total < TOLERANCE) {
                break;
            }
        }
        return centre;
    }

    /**
     * Flags the outlying years. It removes {@code count} robust principal components from the yearly curves (the RAPCA
     * algorithm), and flags a year whose sum of squared residuals v is at least (1 + threshold) times the median of v.
     * This is Hyndman and Ullah's rule v >= s + threshold x sqrt(s), where s is that median, with v rescaled so that s
     * = 1. In the unit of the rates, their rule would never flag a year.
     */
    static boolean[] find(double[][] centred, int count, double threshold) {
        double[][] rest = Arrays.stream(centred).map(double[]::clone).toArray(double[][]::new);
        for (int k = 0; k < count; k++) {
            double[] direction = widestDirection(rest);
            for (double[] curve : rest) {
                Vectors.addScaled(curve, -Vectors.dot(curve, direction), direction);
            }
        }
        double[] squares = Arrays.stream(rest)
                .mapToDouble(curve -> Vectors.dot(curve, curve))
                .toArray();
        double limit = Math.max(TOLERANCE * TOLERANCE, (1 + threshold) * SampleQuantiles.of(squares, 0.5));
        boolean[] outliers = new boolean[rest.length];
        for (int t = 0; t < rest.length; t++) {
            outliers[t] = squares[t] >= limit;
        }
        return outliers;
    }

    /**
     * Treats each year's curve as a vector, and returns the one, scaled to unit length, on which the projections of all
     * the curves have the largest robust spread. Returns zeros if there is no spread along any of them.
     */
    private static double[] widestDirection(double[][] curves) {
        double[] best = new double[curves[0].length];
        double widest = TOLERANCE;
        double[] projections = new double[curves.length];
        for (double[] candidate : curves) {
            if (length(candidate) > TOLERANCE) {
                double[] direction = Vectors.scaled(1 / length(candidate), candidate);
                Arrays.fill(projections, 0);
                Vectors.addDots(projections, direction, curves, curves.length);
                Arrays.sort(projections);
                if (!spreadsAtMost(projections, widest)) {
                    widest = spread(projections, widest);
                    best = direction;
                }
            }
        }
        return best;
    }

    /**
     * Returns the robust scale Qn without its constant: the lower quartile of the distances between pairs of values. It
     * is found by bisection, from the lower bound {@code above}.
     */
    private static double spread(double[] sorted, double above) {
        double low = above;
        double high = sorted[sorted.length - 1] - sorted[0];
        while (high - low > TOLERANCE * high) {
            double middle = (low + high) / 2;
            if (spreadsAtMost(sorted, middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /**
     * Returns whether at least a quarter of the pairs of values lie within the distance. This takes one pass, whereas
     * computing the quartile takes n^2 steps.
     */
    private static boolean spreadsAtMost(double[] sorted, double distance) {
        long pairs = 0;
        int first = 0;
        for (int i = 0; i < sorted.length; i++) {
            while (sorted[i] - sorted[first] > distance) {
                first++;
            }
            pairs += i - first;
        }
        return 8 * pairs >= (long) sorted.length * (sorted.length - 1);
    }

    private static double length(double[] vector) {
        return Math.sqrt(Vectors.dot(vector, vector));
    }
}

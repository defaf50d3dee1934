package org.fertcast.demography.functional;

import java.util.Arrays;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.numeric.Vectors;

/** Finds the years whose curves have a shape that the others do not share (Hyndman and Ullah 2007). */
final class OutlyingYears {
    private static final double TOLERANCE = 1e-9;
    private static final int MOST_STEPS = 200;

    private OutlyingYears() {}

    /** The L1 median, the curve with the least sum of distances to all, by Weiszfeld's steps from the mean. */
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
     * Takes out robust components (RAPCA: each is the direction of the curve along which all the curves spread most),
     * and flags a year if its squared residual v is at least s + threshold x sqrt(s), s being the median. That rule
     * depends on the unit of v, and in the rates' own it never fires; here v is measured in units of its median.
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

    /** Of unit length; all 0 if the curves spread along none. */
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

    /** Qn without its constant: the lower quartile of the distances between pairs. By bisection, from a lower limit. */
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

    /** Whether a quarter of the pairs lie within a distance. It takes one pass, where the quartile takes n^2 steps. */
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

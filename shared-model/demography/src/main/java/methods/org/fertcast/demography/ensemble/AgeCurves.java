package org.fertcast.demography.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fertcast.demography.numeric.Vectors;

/** Operations on one year's values by single age. A parameter named {@code roots} holds square roots of rates. */
final class AgeCurves {
    private AgeCurves() {}

    /** A Gaussian kernel's weights at distances of 0, 1, 2 ... years of age, up to three standard deviations. */
    static double[] kernel(double deviation) {
        return IntStream.rangeClosed(0, (int) Math.ceil(3 * deviation))
                .mapToDouble(distance -> StrictMath.exp(-0.5 * distance * distance / (deviation * deviation)))
                .toArray();
    }

    static double[] smoothed(double[] values, double[] kernel) {
        double[] smooth = new double[values.length];
        for (int x = 0; x < values.length; x++) {
            double sum = 0;
            double weights = 0;
            int end = Math.min(values.length, x + kernel.length);
            for (int other = Math.max(0, x - kernel.length + 1); other < end; other++) {
                double weight = kernel[Math.abs(other - x)];
                sum += weight * values[other];
                weights += weight;
            }
            smooth[x] = sum / weights;
        }
        return smooth;
    }

    /** Returns the change per year of age, from central differences and from one-sided differences at the ends. */
    static double[] gradient(double[] values) {
        double[] gradient = new double[values.length];
        for (int x = 0; x < values.length; x++) {
            int below = Math.max(0, x - 1);
            int above = Math.min(values.length - 1, x + 1);
            gradient[x] = (values[above] - values[below]) / Math.max(1, above - below);
        }
        return gradient;
    }

    /** Shifts each cohort's value to the age that the cohort has {@code years} later. Cohorts that enter get 0. */
    static double[] aged(double[] values, int years) {
        double[] aged = new double[values.length];
        if (years < values.length) {
            System.arraycopy(values, 0, aged, years, values.length - years);
        }
        return aged;
    }

    /**
     * Returns the least-squares coefficient of a change in the square-root rates on the square-root rates themselves.
     * To first order it is half the relative change in total fertility.
     */
    static double growth(double[] roots, double[] change) {
        double total = Vectors.dot(roots, roots);
        return total > 0 ? Vectors.dot(roots, change) / total : 0;
    }

    /** Returns the mean age at birth, counted from the array's first age, given the square roots of the rates. */
    static double centre(double[] roots) {
        double total = 0;
        double moment = 0;
        for (int x = 0; x < roots.length; x++) {
            total += roots[x] * roots[x];
            moment += x * roots[x] * roots[x];
        }
        return total > 0 ? moment / total : 0;
    }

    /** Scales the square-root rates so that the rates sum to the given total. A schedule of zeros stays at zero. */
    static double[] withTotal(double[] roots, double total) {
        double present = Vectors.dot(roots, roots);
        return Vectors.scaled(present > 0 ? Math.sqrt(total / present) : 0, roots);
    }

    static double[][] roots(double[][] rates) {
        return Arrays.stream(rates)
                .map(row -> Arrays.stream(row).map(Math::sqrt).toArray())
                .toArray(double[][]::new);
    }

    /** Interpolates linearly between knots in ascending order. Beyond the first or last knot the value is constant. */
    static double interpolate(double[] knots, double[] values, double at) {
        int upper = upperKnot(knots, at);
        return values[upper - 1] + upperShare(knots, upper, at) * (values[upper] - values[upper - 1]);
    }

    /** Returns the weight that {@link #interpolate} gives to the value at each knot. */
    static double[] interpolationWeights(double[] knots, double at) {
        int upper = upperKnot(knots, at);
        double[] weights = new double[knots.length];
        weights[upper] = upperShare(knots, upper, at);
        weights[upper - 1] = 1 - weights[upper];
        return weights;
    }

    private static int upperKnot(double[] knots, double at) {
        int upper = 1;
        while (upper < knots.length - 1 && knots[upper] < at) {
            upper++;
        }
        return upper;
    }

    private static double upperShare(double[] knots, int upper, double at) {
        return clamp((at - knots[upper - 1]) / (knots[upper] - knots[upper - 1]), 0, 1);
    }

    static double clamp(double value, double least, double most) {
        return value < least ? least : value > most ? most : value;
    }
}

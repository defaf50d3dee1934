package org.fertcast.demography.numeric;

import org.apache.commons.math3.special.Erf;
import org.fertcast.demography.core.Internal;

/**
 * A fixed set of quasi-Monte Carlo points that approximates a multivariate standard normal distribution far better than
 * as many random draws. It is a rank-1 lattice, built component by component (Sloan and Reztsov 2002), without its
 * point at 0. The points come in opposite pairs (the first with the last), the axes are made exactly uncorrelated, and
 * earlier axes are covered more evenly.
 */
@Internal
public final class NormalPoints {
    public static final int COUNT = 256;
    public static final int DIMENSIONS = 16;

    /** The modulus of the lattice, which is one more than the number of points and must be prime. */
    private static final int MODULUS = COUNT + 1;

    /** The ratio of each axis's weight to the previous axis's weight, in the criterion that the lattice minimises. */
    private static final double DECAY = 0.7;

    private static final double[][] AXES = axes();

    private NormalPoints() {}

    /** Returns a new array that holds, for each quasi-Monte Carlo point, its coordinate in the given dimension. */
    public static double[] axis(int dimension) {
        return AXES[dimension].clone();
    }

    /**
     * Returns the weights by rank with which {@link PointSamples#weightedByRank} gives linearly interpolated quantiles.
     * The value of rank k stands at the probability (k - 1/2) / count.
     */
    public static double[][] interpolation(double[] probabilities) {
        double[][] weights = new double[probabilities.length][COUNT];
        for (int q = 0; q < weights.length; q++) {
            double position = Math.max(0, Math.min(COUNT - 1, COUNT * probabilities[q] - 0.5));
            int below = Math.min(COUNT - 2, (int) position);
            weights[q][below] = below + 1 - position;
            weights[q][below + 1] = position - below;
        }
        return weights;
    }

    private static double[][] axes() {
        double[] normal = new double[MODULUS];
        double[] kernel = new double[MODULUS];
        for (int k = 1; k < MODULUS; k++) {
            double u = (double) k / MODULUS;
            normal[k] = k > COUNT / 2 ? -normal[MODULUS - k] : Math.sqrt(2) * Erf.erfInv((2.0 * k - 1) / COUNT - 1);
            kernel[k] = u * u - u + 1.0 / 6;
        }
        double[][] axes = new double[DIMENSIONS][COUNT];
        double[] products = Vectors.filled(MODULUS, 1);
        boolean[] used = new boolean[MODULUS];
        double weight = 6;
        for (int d = 0; d < DIMENSIONS; d++, weight *= DECAY) {
            int step = d == 0 ? 1 : bestStep(products, kernel, used);
            used[step] = true;
            for (int i = 1; i < MODULUS; i++) {
                axes[d][i - 1] = normal[i * step % MODULUS];
                products[i] *= 1 + weight * kernel[i * step % MODULUS];
            }
            double length = Vectors.dot(axes[0], axes[0]);
            for (int earlier = 0; earlier < d; earlier++) {
                Vectors.addScaled(axes[d], -Vectors.dot(axes[d], axes[earlier]) / length, axes[earlier]);
            }
            axes[d] = Vectors.scaled(Math.sqrt(length / Vectors.dot(axes[d], axes[d])), axes[d]);
        }
        return axes;
    }

    /**
     * Returns the next component of the rank-1 lattice's generating vector: the unused value that gives the least
     * worst-case integration error, given the earlier components. The points come in opposite pairs that add equally to
     * that error, so only half of them are summed.
     */
    private static int bestStep(double[] products, double[] kernel, boolean[] used) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int step = 2; step <= COUNT / 2; step++) {
            double error = 0;
            for (int i = 1; i <= COUNT / 2; i++) {
                error += products[i] * kernel[i * step % MODULUS];
            }
            if (!used[step] && error < least - 1e-12) {
                least = error;
                best = step;
            }
        }
        return best;
    }
}

package org.fertcast.demography.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.fertcast.demography.core.Internal;

/**
 * Estimates quantiles from a quantity's values at the quasi-Monte Carlo points ({@link NormalPoints}). Each comes from
 * a parabola fitted to the nearby sorted values against their normal scores. A single order statistic would jump
 * whenever two points change places.
 */
@Internal
public final class SmoothQuantiles {
    /**
     * The half-width of the smoothing kernel, in normal scores. It is narrow enough that no limit of a prediction
     * interval depends on the most extreme value in the sample.
     */
    private static final double REACH = 0.65;

    private static final double[] SCORES = sorted(NormalPoints.axis(0));

    private SmoothQuantiles() {}

    /** Returns the weights by rank with which {@link PointSamples#weightedByRank} gives each smoothed quantile. */
    public static double[][] weights(double[] probabilities) {
        return Arrays.stream(probabilities)
                .mapToObj(p -> weights(p, SCORES, REACH))
                .toArray(double[][]::new);
    }

    /**
     * Returns the weights by rank that give each smoothed quantile of a random sample.
     *
     * @param reach the half-width of the smoothing kernel, in normal scores
     */
    public static double[][] weights(double[] probabilities, int size, double reach) {
        double[] scores = IntStream.range(0, size)
                .mapToDouble(rank -> score((rank + 0.5) / size))
                .toArray();
        return Arrays.stream(probabilities)
                .mapToObj(p -> weights(p, scores, reach))
                .toArray(double[][]::new);
    }

    /** Returns the standard normal quantile. */
    public static double score(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }

    /**
     * Returns the weights by rank for one quantile. They give the intercept of a local quadratic regression with
     * Epanechnikov's kernel, solved by Cramer's rule.
     */
    private static double[] weights(double probability, double[] scores, double reach) {
        double z = score(probability);
        double[] kernel = new double[scores.length];
        double[] m = new double[5];
        for (int rank = 0; rank < kernel.length; rank++) {
            double u = (scores[rank] - z) / reach;
            kernel[rank] = Math.max(0, 1 - u * u);
            double term = kernel[rank];
            for (int power = 0; power < m.length; power++, term *= u) {
                m[power] += term;
            }
        }
        double a = m[2] * m[4] - m[3] * m[3];
        double b = m[2] * m[3] - m[1] * m[4];
        double c = m[1] * m[3] - m[2] * m[2];
        double determinant = a * m[0] + b * m[1] + c * m[2];
        Arrays.setAll(kernel, rank -> {
            double u = (scores[rank] - z) / reach;
            return kernel[rank] * (a + b * u + c * u * u) / determinant;
        });
        return kernel;
    }

    private static double[] sorted(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted;
    }
}

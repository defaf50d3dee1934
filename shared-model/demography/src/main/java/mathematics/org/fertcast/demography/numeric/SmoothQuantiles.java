package org.fertcast.demography.numeric;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.fertcast.demography.core.Internal;

/**
 * Quantiles of values at the {@link NormalPoints}, each from a parabola through the sorted values near it, against their
 * normal scores. A single order statistic would jump whenever two points change places.
 */
@Internal
public final class SmoothQuantiles {
    /** How far to each side values count, in standard deviations. The outermost point is in reach of no band. */
    private static final double REACH = 0.65;

    private static final double[] SCORES = sorted(NormalPoints.axis(0));

    private SmoothQuantiles() {}

    /** For {@link PointSamples#weightedByRank}. */
    public static double[][] weights(double[] probabilities) {
        return Arrays.stream(probabilities).mapToObj(SmoothQuantiles::weights).toArray(double[][]::new);
    }

    /** Weighted least squares with Epanechnikov's kernel, solved for the intercept by Cramer's rule. */
    private static double[] weights(double probability) {
        double z = Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
        double[] kernel = new double[SCORES.length];
        double[] m = new double[5];
        for (int rank = 0; rank < kernel.length; rank++) {
            double u = (SCORES[rank] - z) / REACH;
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
            double u = (SCORES[rank] - z) / REACH;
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

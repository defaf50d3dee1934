package org.fertcast.demography.numeric;

import java.util.Arrays;
import org.fertcast.demography.core.Internal;

/**
 * Removes noise of a known size from a series over the years ahead, and keeps the steps and bends that are too large to
 * be noise.
 *
 * <p>A line and a parabola in log(years ahead) are fitted to every window of seven years. A year's value is the
 * weighted mean of all the fits that cover it. A fit's weight vanishes once its residuals exceed the noise, so a window
 * across a real feature has no say, and each side of the feature is smoothed by itself.
 */
@Internal
public final class NoiseSmoother {
    private static final int WINDOW = 7;

    /** The number of later years on which a year's smoothed value depends. */
    public static final int LOOK_AHEAD = WINDOW - 1;

    /** The weights of the line, of the parabola and of the year's own value, which decides where neither fits. */
    private static final double LINE = 1;

    private static final double PARABOLA = 0.1;
    private static final double OWN = 0.01;

    /** The ratio of a fit's residual variance to that of the noise at which its weight falls to 1/e. */
    private static final double TOLERANCE = 2;

    /** The weight of a fit in each year of its window. A fit is least certain at its ends. */
    private static final double[] TAPER = new double[WINDOW];

    static {
        Arrays.setAll(TAPER, i -> StrictMath.sin(Math.PI * (i + 0.5) / WINDOW));
    }

    /** The orthonormal polynomials of degrees 0 to 2 in each window, as {@code [first year][degree][year]}. */
    private final double[][][] bases;

    public NoiseSmoother(int years) {
        bases = new double[Math.max(0, years - LOOK_AHEAD)][][];
        Arrays.setAll(bases, NoiseSmoother::basis);
    }

    /**
     * Returns the smoothed series. No window reaches across a value that is not finite.
     *
     * @param noise the standard deviation of each value's error
     */
    public double[] smooth(double[] values, double noise) {
        double[] sums = Vectors.scaled(OWN, values);
        double[] weights = Vectors.filled(values.length, OWN);
        for (int first = 0; first < bases.length; first++) {
            double[] residuals = Arrays.copyOfRange(values, first, first + WINDOW);
            for (int degree = 0; degree <= 2; degree++) {
                double[] polynomial = bases[first][degree];
                Vectors.addScaled(residuals, -Vectors.dot(polynomial, residuals), polynomial);
                double misfit = Vectors.dot(residuals, residuals) / (WINDOW - 1 - degree) / (TOLERANCE * noise * noise);
                if (degree == 0 || !Double.isFinite(misfit)) {
                    continue;
                }
                double weight = (degree == 1 ? LINE : PARABOLA) * StrictMath.exp(-misfit * misfit);
                for (int i = 0; i < WINDOW; i++) {
                    sums[first + i] += weight * TAPER[i] * (values[first + i] - residuals[i]);
                    weights[first + i] += weight * TAPER[i];
                }
            }
        }
        Arrays.setAll(sums, h -> sums[h] / weights[h]);
        return sums;
    }

    /** Returns a window's polynomials, by Gram and Schmidt's method. */
    private static double[][] basis(int first) {
        double[][] basis = new double[3][WINDOW];
        for (int degree = 0; degree < basis.length; degree++) {
            double[] power = basis[degree];
            for (int i = 0; i < WINDOW; i++) {
                power[i] = degree == 0 ? 1 : basis[degree - 1][i] * StrictMath.log((first + i + 1.0) / (first + 1));
            }
            for (int lower = 0; lower < degree; lower++) {
                Vectors.addScaled(power, -Vectors.dot(power, basis[lower]), basis[lower]);
            }
            basis[degree] = Vectors.scaled(1 / Math.sqrt(Vectors.dot(power, power)), power);
        }
        return basis;
    }
}

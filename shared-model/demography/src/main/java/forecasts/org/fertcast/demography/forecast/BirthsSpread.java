package org.fertcast.demography.forecast;

import org.fertcast.demography.numeric.NormalPoints;
import org.fertcast.demography.numeric.Vectors;

/**
 * Adds the uncertainty about women to a year's births, which were computed with the point forecast of women. The
 * projected women have an error of their own, and the younger ones are born after the origin, in numbers that depend on
 * earlier rates. Both effects enter as one factor, with a component that moves with this year's rates and an
 * independent log-normal component. Call {@link #widen} for one year after another.
 */
final class BirthsSpread {
    private static final double[] LEVEL = NormalPoints.axis(0);
    private static final double[] AXIS = NormalPoints.axis(YearlyRates.WOMEN_AXIS);

    /**
     * The largest relative standard deviation that uncertain earlier births (of girls who become mothers) may cause in
     * a year's births. Beyond it the linear approximation fails, and paths must be drawn.
     */
    private static final double LARGEST_EFFECT = 0.2;

    private final WomenByCohort.Response response;
    private final double[] central;

    /**
     * Three arrays by forecast year. {@code fertility} holds the standard deviation of the TFR. {@code bias} holds the
     * mean of the births less their point forecast, and {@code deviations} their standard deviation. Both leave out the
     * error in projecting the numbers of women.
     */
    private final double[] fertility;

    private final double[] bias;
    private final double[] deviations;

    /** The correlations between the TFR's forecast errors in two years, as {@code [later][earlier]}. */
    private final double[][] correlations;

    BirthsSpread(WomenByCohort.Response response, double[] central) {
        this.response = response;
        this.central = central;
        fertility = new double[central.length];
        bias = new double[central.length];
        deviations = new double[central.length];
        correlations = new double[central.length][];
    }

    /**
     * Multiplies a year's births at each quasi-Monte Carlo point ({@link NormalPoints}) by a factor for the uncertainty
     * in the number of women. Returns false, and leaves them unchanged, if earlier births (of the future mothers) are
     * too uncertain for the approximation.
     */
    boolean widen(int year, double[] tfr, double[] births) {
        correlate(year, deviation(tfr, mean(tfr)));
        double[] onBirths = response.onBirths()[year];
        double shift = 0;
        double shared = 0;
        double variance = 0;
        for (int s = 0; s < year; s++) {
            if (onBirths[s] > 0) {
                double effect = onBirths[s] * deviations[s];
                shift += onBirths[s] * bias[s];
                shared += effect * correlations[year][s];
                variance += effect * effect;
                for (int t = 0; t < s; t++) {
                    variance += 2 * effect * onBirths[t] * deviations[t] * correlations[s][t];
                }
            }
        }
        if (variance > LARGEST_EFFECT * LARGEST_EFFECT) {
            return false;
        }
        double apart = Math.max(0, variance - shared * shared);
        for (int i = 0; i < births.length; i++) {
            births[i] *= Math.max(0, 1 + shift + shared * LEVEL[i]);
        }
        double mean = mean(births);
        bias[year] = mean - central[year];
        deviations[year] = Math.sqrt(Math.pow(deviation(births, mean), 2) + apart * mean * mean);
        // This year's births are multiplied by two log-normal factors. The first, with mean 1, stands for the
        // uncertainty in the number of mothers born after the origin that is independent of this year's rates. The
        // second, with median 1, stands for the error in projecting the numbers of women.
        double logApart = Math.log1p(apart / ((1 + shift) * (1 + shift)));
        double spread = Math.sqrt(logApart + Math.pow(response.logDeviations()[year], 2));
        double centre = Math.exp(-logApart / 2);
        for (int i = 0; spread > 0 && i < births.length / 2; i++) {
            double factor = Math.exp(spread * AXIS[i]);
            births[i] *= centre * factor;
            births[births.length - 1 - i] *= centre / factor;
        }
        return true;
    }

    /**
     * Computes the correlations of a year's TFR error with those of earlier years. It assumes stationary increments, as
     * in a random walk, so that cov(s, t) = (var(s) + var(t) - var(t - s)) / 2.
     */
    private void correlate(int year, double deviation) {
        fertility[year] = deviation;
        correlations[year] = new double[year];
        for (int s = 0; s < year; s++) {
            double between = fertility[year - s - 1];
            double product = 2 * fertility[s] * deviation;
            double twice = fertility[s] * fertility[s] + deviation * deviation - between * between;
            correlations[year][s] = product > 0 ? Math.max(0, Math.min(1, twice / product)) : 0;
        }
    }

    private static double mean(double[] values) {
        return Vectors.sum(values) / values.length;
    }

    private static double deviation(double[] values, double mean) {
        return Math.sqrt(Math.max(0, Vectors.dot(values, values) / values.length - mean * mean));
    }
}

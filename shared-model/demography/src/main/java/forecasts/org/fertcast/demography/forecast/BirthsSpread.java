package org.fertcast.demography.forecast;

import org.fertcast.demography.numeric.NormalPoints;
import org.fertcast.demography.numeric.Vectors;

/**
 * Turns a year's births under the central women into births under uncertain women. Those have an error of their own, and
 * the younger ones were born after the origin, in numbers that depend on earlier rates. Both are taken as one factor: a
 * part that moves with this year's rates, and a log-normal part that does not. Call it for one year after another.
 */
final class BirthsSpread {
    private static final double[] LEVEL = NormalPoints.axis(0);
    private static final double[] AXIS = NormalPoints.axis(YearlyRates.WOMEN_AXIS);

    /** The factor is linear in earlier births, which holds while they move this year's by less than this share. */
    private static final double LARGEST_EFFECT = 0.2;

    private final WomenProjection.Response response;
    private final double[] central;

    /** By year: the deviation of total fertility; and the births' mean less their point, and deviation, from rates alone. */
    private final double[] fertility;

    private final double[] bias;
    private final double[] deviations;

    /** Between the years' errors, {@code [later][earlier]}. */
    private final double[][] correlations;

    BirthsSpread(WomenProjection.Response response, double[] central) {
        this.response = response;
        this.central = central;
        fertility = new double[central.length];
        bias = new double[central.length];
        deviations = new double[central.length];
        correlations = new double[central.length][];
    }

    /** Overwrites the births at each of the {@link NormalPoints}; false if earlier births are too uncertain for that. */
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
        // What earlier births leave apart has a mean of 1, and the women's own error a median of 1.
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

    /** Errors with stationary increments have cov(s, t) = (var(s) + var(t) - var(t - s)) / 2, as a random walk's do. */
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

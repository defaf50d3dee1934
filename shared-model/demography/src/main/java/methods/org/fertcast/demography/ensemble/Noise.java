package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.numeric.Vectors;

/**
 * The variance of the sampling noise in the square root of a rate. For Poisson births it is 1 / (4 x women) whatever
 * the rate, which is why the ensemble works on square roots. The variance is also measured from how irregular the
 * yearly changes are over age, which needs no exposures and catches errors of registration. The larger of the two
 * estimates is used.
 *
 * @param poisson the variance that Poisson births imply, or 0 if there are no exposures
 */
record Noise(double measured, double poisson) {
    private static final double MEMORY = 0.85;
    private static final double LEAST = 1e-9;

    /**
     * Ages with a lower rate than this get less weight when the noise is measured, because with few births the variance
     * of the square root is no longer constant.
     */
    private static final double FULL_RATE = 0.01;

    /**
     * The ratio of the noise's variance in a forecast error to that in one observation. Noise enters the error twice:
     * in the outcome and, filtered, in the starting level.
     */
    private static final double FORECAST_FACTOR = 1.15;

    /**
     * Estimates the sampling variance of the square-root rates in each year, from that year and earlier ones. The first
     * year must be observed. An interpolated year repeats the estimate of the last observed year.
     */
    static List<Noise> byYear(History history, Range years, double[][] roots) {
        List<Noise> noise = new ArrayList<>();
        double sum = 0;
        double count = 0;
        int before = 0;
        for (int t = 0; t < roots.length; t++) {
            if (!history.isObserved(years.first() + t)) {
                noise.add(noise.get(before));
                continue;
            }
            if (t > 0) {
                // The second difference over age of a yearly change has (1 + 4 + 1) x 2 times the noise's variance.
                // Across a gap in the data real change is irregular too, so the measure is divided by the gap's length.
                sum = MEMORY * sum
                        + raggedness(Vectors.difference(roots[t], roots[before]), roots[t]) / (12.0 * (t - before));
                count = MEMORY * count + 1;
            }
            before = t;
            double measured = t > 0 ? sum / count : raggedness(roots[0], roots[0]) / 6;
            noise.add(new Noise(measured, poisson(history, years.first() + t, roots[t])));
        }
        return noise;
    }

    double variance() {
        return Math.max(measured, poisson) + LEAST;
    }

    /** Returns the variance that the noise adds to the forecast of a square-root rate of the given level. */
    double inForecast(double level) {
        return atLevel(measured, level) + hidden(level) + LEAST;
    }

    double[] inForecast(double[] levels) {
        return Arrays.stream(levels).map(this::inForecast).toArray();
    }

    /**
     * Returns the part of the sampling variance in a forecast ({@link #inForecast(double)}) that Poisson births imply
     * but the observed rates do not show, because they were grouped or smoothed.
     */
    double hidden(double level) {
        return poisson <= measured
                ? 0
                : AgeCurves.clamp(atLevel(poisson, level) - atLevel(measured, level), 0, level * level / 2);
    }

    /**
     * Converts the variance of the sampling noise in an observed square-root rate to the variance that it adds to a
     * forecast's error, where the square-root rate is {@code level}. Where less than about one birth is expected, the
     * result falls to 0 with {@code level}.
     */
    private static double atLevel(double variance, double level) {
        return FORECAST_FACTOR * (4 * level * level >= variance ? variance : 2 * level * Math.sqrt(variance));
    }

    /**
     * Measures how irregular {@code values} are over age, by the mean square of their second differences. Ages with a
     * very low rate get less weight.
     */
    private static double raggedness(double[] values, double[] roots) {
        double sum = 0;
        double weights = 0;
        for (int x = 1; x < values.length - 1; x++) {
            double bend = values[x - 1] - 2 * values[x] + values[x + 1];
            double weight = Math.min(roots[x] * roots[x], FULL_RATE);
            sum += weight * bend * bend;
            weights += weight;
        }
        return weights > 0 ? sum / weights : 0;
    }

    private static double poisson(History history, int year, double[] roots) {
        Surface exposure = history.population().period().exposure();
        int firstAge = history.rates().ages().firstAge();
        double women = 0;
        double weights = 0;
        for (int x = 0; exposure != null && x < roots.length; x++) {
            double atAge = exposure.atAge(year, firstAge + x);
            if (atAge > 0) {
                women += roots[x] * roots[x] * atAge;
                weights += roots[x] * roots[x];
            }
        }
        return women > 0 ? weights / (4 * women) : 0;
    }
}

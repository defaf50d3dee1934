package org.fertcast.demography.ensemble;

import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.numeric.Vectors;

/**
 * The variance of chance in the root of a rate. For Poisson births it is 1 / (4 x women) whatever the rate, which is
 * why the ensemble works on roots. It is also measured from how ragged the yearly changes are over age, which needs no
 * exposures and catches errors of registration. The larger of the two counts.
 */
final class Noise {
    private static final double MEMORY = 0.85;
    private static final double LEAST = 1e-9;

    /** Ages whose rate is below this count for less: with few births the rule above fails. */
    private static final double FULL_RATE = 0.01;

    /** Noise enters a forecast's error twice: in the outcome and, filtered, in the starting level. */
    private static final double FORECAST_FACTOR = 1.15;

    private Noise() {}

    /** For each of the years, from that year and earlier ones. */
    static double[] byYear(History history, Range years, double[][] roots) {
        double[] noise = new double[roots.length];
        double sum = 0;
        double count = 0;
        for (int t = 0; t < roots.length; t++) {
            if (t > 0) {
                // A second difference of a yearly change has (1 + 4 + 1) x 2 times the noise's variance.
                sum = MEMORY * sum + raggedness(Vectors.difference(roots[t], roots[t - 1]), roots[t]) / 12;
                count = MEMORY * count + 1;
            }
            double measured = t > 0 ? sum / count : raggedness(roots[0], roots[0]) / 6;
            noise[t] = Math.max(measured, poisson(history, years.first() + t, roots[t])) + LEAST;
        }
        return noise;
    }

    /** What it adds to a forecast's variance at one age. Below one expected birth, it falls to 0 with the level. */
    static double inForecast(double noise, double level) {
        return FORECAST_FACTOR * Math.min(noise, 2 * level * Math.sqrt(noise) + LEAST);
    }

    /** The weighted mean square of the second differences over age. */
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

    /** 0 without exposures. */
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

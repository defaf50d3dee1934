package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.numeric.Vectors;

/**
 * The variance of chance in the root of a rate. For Poisson births it is 1 / (4 x women) whatever the rate, which is
 * why the ensemble works on roots. It is also measured from how ragged the yearly changes are over age, which needs no
 * exposures and catches errors of registration. The larger of the two counts.
 *
 * @param poisson 0 without exposures
 */
record Noise(double measured, double poisson) {
    private static final double MEMORY = 0.85;
    private static final double LEAST = 1e-9;

    /** Ages whose rate is below this count for less: with few births the rule above fails. */
    private static final double FULL_RATE = 0.01;

    /** Noise enters a forecast's error twice: in the outcome and, filtered, in the starting level. */
    private static final double FORECAST_FACTOR = 1.15;

    /** For each of the years, from that year and earlier ones. The first was observed; an interpolated year repeats. */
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
                // A second difference of a yearly change has (1 + 4 + 1) x 2 times the noise's variance.
                // Over a gap real change is ragged too, so only a year's share counts.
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

    /** What it adds to the variance of a forecast at an age with this level. */
    double inForecast(double level) {
        return atLevel(measured, level) + hidden(level) + LEAST;
    }

    double[] inForecast(double[] levels) {
        return Arrays.stream(levels).map(this::inForecast).toArray();
    }

    /** The part of that which the rates do not show, because they were grouped or smoothed. */
    double hidden(double level) {
        return poisson <= measured
                ? 0
                : AgeCurves.clamp(atLevel(poisson, level) - atLevel(measured, level), 0, level * level / 2);
    }

    /** Below one expected birth, the variance falls to 0 with the level. */
    private static double atLevel(double variance, double level) {
        return FORECAST_FACTOR * (4 * level * level >= variance ? variance : 2 * level * Math.sqrt(variance));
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

package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.fertcast.demography.numeric.Vectors;

/**
 * The correlation between the forecast errors of different ages at one horizon. For ages d years apart it is a sum of
 * cosine waves, each share x cos(frequency x d). The wave of frequency 0 moves all ages alike, and so moves the TFR.
 * The next wave tilts the schedule, and so moves the mean age. The short waves change neither much. The first two
 * shares are fitted so that past errors in the TFR and the mean age have the size that the distribution expects. The
 * shares do not affect the band of any single rate.
 *
 * @param level the share of the error variance that belongs to the wave of frequency 0
 * @param tilt the share of the remaining variance that belongs to the next wave, which tilts the schedule
 */
record AgeCorrelation(double level, double tilt) {
    /**
     * The frequencies, in radians per year of age, of the cosines that make up the correlation between ages' errors: a
     * constant, then wavelengths of about 35, 16 and 8 years.
     */
    static final List<Double> FREQUENCIES = List.of(0.0, 0.18, 0.4, 0.8);

    private static final AgeCorrelation GUESS = new AgeCorrelation(0.25, 0.9);

    /**
     * The weight of the prior guess of how the error variance divides between patterns over age. The guess counts as
     * this many past forecasts for each year of the horizon.
     */
    private static final double PRIOR_FORECASTS = 2;

    private static final double LEAST = 0.02;
    private static final double MOST = 0.95;
    private static final int ROUNDS = 3;

    static AgeCorrelation learn(List<PastForecast> past, ErrorSize errorSize, Horizon horizon, int origin) {
        List<Summary> totals = new ArrayList<>();
        List<Summary> meanAges = new ArrayList<>();
        Map<Integer, double[][]> waves = new HashMap<>();
        for (PastForecast forecast : past) {
            double[] roots = forecast.point().roots();
            double[] deviations = errorSize.withoutNoise(forecast);
            double[][] cycle = waves.computeIfAbsent(roots.length, AgeCorrelation::waves);
            double centre = AgeCurves.centre(roots);
            double weight = forecast.weight(origin);
            totals.add(new Summary(forecast, weight, deviations, cycle, x -> 1));
            meanAges.add(new Summary(forecast, weight, deviations, cycle, x -> x - centre));
        }
        double prior = PRIOR_FORECASTS * horizon.years();
        AgeCorrelation found = GUESS;
        for (int round = 0; round < ROUNDS; round++) {
            double tilt = found.tilt;
            double level =
                    root(share -> excess(totals, new AgeCorrelation(share, tilt)) + prior * (GUESS.level - share));
            found = new AgeCorrelation(
                    level,
                    root(share -> excess(meanAges, new AgeCorrelation(level, share)) + prior * (GUESS.tilt - share)));
        }
        return found;
    }

    /**
     * Returns the share of the error variance that belongs to the cosine function of age with each of the
     * {@link #FREQUENCIES}. The shares sum to 1.
     */
    double[] shares() {
        double rest = (1 - level) * (1 - tilt);
        return new double[] {level, (1 - level) * tilt, 0.75 * rest, 0.25 * rest};
    }

    /**
     * Returns the basis functions of age for the errors, as {@code [function][age]}: a constant, then a cosine and a
     * sine for each nonzero frequency.
     */
    static double[][] waves(int ageCount) {
        double[][] waves = new double[2 * FREQUENCIES.size() - 1][ageCount];
        Arrays.fill(waves[0], 1);
        for (int k = 1; k < FREQUENCIES.size(); k++) {
            for (int x = 0; x < ageCount; x++) {
                waves[2 * k - 1][x] = StrictMath.cos(FREQUENCIES.get(k) * x);
                waves[2 * k][x] = StrictMath.sin(FREQUENCIES.get(k) * x);
            }
        }
        return waves;
    }

    /**
     * Returns the index in {@link #FREQUENCIES} of the frequency of a sine or cosine function of age, given its row in
     * {@link #waves}.
     */
    static int frequency(int wave) {
        return (wave + 1) / 2;
    }

    /**
     * Returns the weighted sum, over past forecasts, of (absolute error / expected absolute error - 1), with the ratio
     * capped. The errors are in the TFR or the mean age, and the given correlation between ages sets their expected
     * size. So the sum is positive if that correlation understates them.
     */
    private static double excess(List<Summary> summaries, AgeCorrelation correlation) {
        double[] shares = correlation.shares();
        double sum = 0;
        for (Summary summary : summaries) {
            sum += summary.excess(shares);
        }
        return sum;
    }

    /**
     * Returns the share of variance at which the given decreasing function is 0. If that share would lie outside the
     * range from {@link #LEAST} to {@link #MOST}, it returns the nearer limit.
     */
    private static double root(UnivariateFunction function) {
        if (function.value(LEAST) <= 0) {
            return LEAST;
        }
        return function.value(MOST) >= 0 ? MOST : new BrentSolver(1e-4).solve(200, function, LEAST, MOST);
    }

    /**
     * One past forecast's error in a weighted sum of the rates, such as the TFR. It also holds the variance contributed
     * to that error by sampling noise, and by each frequency of the cosines that model the correlation between ages.
     */
    private static final class Summary {
        private final double weight;
        private final double error;
        private final double noise;
        private final double[] variances = new double[FREQUENCIES.size()];

        Summary(
                PastForecast forecast,
                double weight,
                double[] deviations,
                double[][] waves,
                IntToDoubleFunction factor) {
            this.weight = weight;
            double[] roots = forecast.point().roots();
            double[] effects = new double[roots.length];
            double sum = 0;
            double chance = 0;
            for (int x = 0; x < roots.length; x++) {
                double slope = 2 * roots[x] * factor.applyAsDouble(x);
                effects[x] = slope * deviations[x];
                sum += slope * (forecast.outcome()[x] - roots[x]);
                chance += slope * slope * forecast.point().noise(x);
            }
            error = Math.abs(sum);
            noise = chance;
            for (int row = 0; row < waves.length; row++) {
                double effect = Vectors.dot(effects, waves[row]);
                variances[frequency(row)] += effect * effect;
            }
        }

        double excess(double[] shares) {
            double expected = ErrorSize.MEAN_ABSOLUTE * Math.sqrt(noise + Vectors.dot(shares, variances));
            return expected > 0 ? weight * (Math.min(error / expected, ErrorSize.MOST_SURPRISE) - 1) : 0;
        }
    }
}

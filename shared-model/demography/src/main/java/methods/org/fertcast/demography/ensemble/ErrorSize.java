package org.fertcast.demography.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.numeric.Vectors;

/**
 * Models the standard deviation of the error in a forecast square-root rate at one horizon. It is a prior guess times
 * exp(b'z), where z holds covariates of the age and population. The coefficients b are fitted to the absolute errors of
 * past forecasts by a gamma regression, and shrunk towards their prior means. If the data are too short to give any
 * past forecasts, b equals those prior means.
 */
final class ErrorSize {
    /** The mean absolute value of a standard normal variable. */
    static final double MEAN_ABSOLUTE = Math.sqrt(2 / Math.PI);

    /**
     * When the prediction intervals are calibrated, a past absolute error counts as at most this many times its
     * expected size, so that a single upheaval does not determine their width.
     */
    static final double MOST_SURPRISE = 3;

    /**
     * The prior standard deviation of one year's change, apart from sampling noise, in the square root of a rate when
     * that square root is 0.25. Over a longer horizon the standard deviation grows as horizon^{@link #GROWTH}.
     */
    private static final double YEARLY_CHANGE = 0.004;

    private static final double GROWTH = 0.8;

    /** The ages that are the knots of the piecewise linear age effect in the regression for the size of errors. */
    private static final double[] AGES = {12, 16, 20, 26, 33, 41, 49};

    /**
     * The index of the covariate that acts as the intercept in the regression for the size of errors. It is not a
     * constant 1, but the share of the error's prior variance that comes from real change in the rate. The rest comes
     * from sampling noise, whose size is known and so is not rescaled.
     */
    private static final int REAL = 0;

    private static final int VOLATILITY = 1;
    private static final int MOVEMENT = 2;
    private static final int LEVEL = 3;
    private static final int TOTAL = 4;
    private static final int FIRST_AGE = 5;
    private static final int SIZE = FIRST_AGE + AGES.length;

    /**
     * The weight of the prior in the regression for the size of errors. It counts as this many observed rates (about
     * one age schedule) for each year of the horizon.
     */
    private static final double PRIOR_CELLS = 35;

    /**
     * The upper limit on the ratio of a population's recent one-year forecast errors to the size that the prior
     * expects.
     */
    private static final double MOST_UNREST = 3;

    /**
     * Sets a lower limit on a forecast error's variance after the variance of sampling noise is subtracted. The limit
     * is this fraction x the whole variance x the share of the prior variance that is not sampling noise.
     */
    private static final double LEAST_REAL = 0.25;

    private static final int ITERATIONS = 6;
    private static final double[] SMOOTH = AgeCurves.kernel(2);

    private final double[] coefficients;

    ErrorSize(double[] coefficients) {
        this.coefficients = coefficients.clone();
    }

    /** Returns the prior standard deviation of the one-year error in a square-root rate, sampling noise included. */
    static double usual(double level, Noise noise) {
        double change = change(level);
        return Math.sqrt(noise.inForecast(level) + change * change);
    }

    /**
     * Fits the regression for the size of errors to past forecasts by Fisher scoring. The information matrix does not
     * depend on the coefficients, so it is computed once.
     */
    static ErrorSize learn(List<PastForecast> past, Horizon horizon, int origin) {
        List<Cells> cases = past.stream().map(PastForecast::cells).toList();
        List<double[]> weights =
                past.stream().map(forecast -> weights(forecast, origin)).toList();
        NormalEquations information = new NormalEquations(SIZE);
        for (int i = 0; i < cases.size(); i++) {
            information.add(cases.get(i).columns, weights.get(i), cases.get(i).guess);
        }
        double[] penalties = Vectors.filled(SIZE, PRIOR_CELLS * horizon.years());
        double[] prior = new double[SIZE];
        prior[VOLATILITY] = 0.5;
        double[] coefficients = prior.clone();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] score = new double[SIZE];
            Vectors.addProducts(score, penalties, Vectors.difference(prior, coefficients));
            for (int i = 0; i < cases.size(); i++) {
                cases.get(i).addScore(score, coefficients, past.get(i), weights.get(i));
            }
            Vectors.addScaled(
                    coefficients, 1, information.solve(IntStream.range(0, SIZE).toArray(), penalties, score));
        }
        return new ErrorSize(coefficients);
    }

    double[] coefficients() {
        return coefficients.clone();
    }

    /** Returns the standard deviations of a forecast's errors by age, without the part due to sampling noise. */
    double[] withoutNoise(PointForecast point) {
        return withoutNoise(point, new Cells(point));
    }

    double[] withoutNoise(PastForecast forecast) {
        return withoutNoise(forecast.point(), forecast.cells());
    }

    private double[] withoutNoise(PointForecast point, Cells cells) {
        double[] deviations = cells.deviations(coefficients);
        for (int x = 0; x < deviations.length; x++) {
            double variance = deviations[x] * deviations[x];
            deviations[x] =
                    Math.sqrt(Math.max(variance - point.noise(x), LEAST_REAL * cells.columns[REAL][x] * variance));
        }
        return deviations;
    }

    /** Returns the prior standard deviation of one year's real change in a square-root rate of the given level. */
    static double change(double level) {
        return YEARLY_CHANGE * (Math.min(0.25, 0.03 + 6 * level) + 3 * level);
    }

    /**
     * Returns the weights by age of a past forecast's errors in the regression for the size of errors. Ages whose
     * forecast rate is near 0 get little weight, because they say nothing about how wide prediction intervals must be.
     */
    private static double[] weights(PastForecast forecast, int origin) {
        double weight = forecast.weight(origin);
        double[] weights = new double[forecast.outcome().length];
        Arrays.setAll(weights, x -> weight * Math.min(1, forecast.point().roots()[x] / 0.01));
        return weights;
    }

    /**
     * The inputs of the regression for the size of errors, at each age of one forecast: the prior guess of the error's
     * standard deviation, and the covariates.
     */
    static final class Cells {
        private final double[] guess;

        /** The covariates of the regression for the size of errors, as {@code [covariate][age]}. */
        private final double[][] columns;

        Cells(PointForecast point) {
            FilteredYear start = point.start();
            guess = new double[start.ageCount()];
            columns = Vectors.zeros(SIZE, guess.length);
            double growth = StrictMath.pow(point.horizon().years(), GROWTH);
            double total = AgeCurves.clamp(Math.log(start.total() / 2), -0.5, 0.5);
            double[] moved = Vectors.difference(point.roots(), start.level());
            Arrays.setAll(moved, x -> Math.abs(moved[x]));
            double[] movement = AgeCurves.smoothed(moved, SMOOTH);
            for (int x = 0; x < guess.length; x++) {
                double level = start.level()[x];
                double change = growth * change((level + point.roots()[x]) / 2);
                double noise = point.noise(x);
                guess[x] = Math.sqrt(noise + change * change);
                double real = change * change / (noise + change * change);
                columns[REAL][x] = real;
                double unrest = Math.min(start.volatility()[x] / usual(level, start.noise()), MOST_UNREST);
                columns[VOLATILITY][x] = Math.log(0.85 * unrest + 0.15);
                columns[MOVEMENT][x] = real * Math.log(movement[x] / change + 0.5);
                columns[LEVEL][x] = real * Math.log(5 * level + 0.1);
                columns[TOTAL][x] = real * total;
                double[] shares =
                        AgeCurves.interpolationWeights(AGES, point.ages().first() + x);
                for (int k = 0; k < shares.length; k++) {
                    columns[FIRST_AGE + k][x] = real * shares[k];
                }
            }
        }

        double[] deviations(double[] coefficients) {
            double[] deviations = new double[guess.length];
            Vectors.addScaled(deviations, coefficients, columns);
            for (int x = 0; x < guess.length; x++) {
                deviations[x] = guess[x] * Math.exp(deviations[x]);
            }
            return deviations;
        }

        void addScore(double[] score, double[] coefficients, PastForecast forecast, double[] weights) {
            double[] residuals = deviations(coefficients);
            for (int x = 0; x < residuals.length; x++) {
                double error = Math.abs(forecast.outcome()[x] - forecast.point().roots()[x]);
                residuals[x] = weights[x] * (Math.min(error / (MEAN_ABSOLUTE * residuals[x]), MOST_SURPRISE) - 1);
            }
            Vectors.addDots(score, residuals, columns, SIZE);
        }
    }
}

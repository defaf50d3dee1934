package org.fertcast.demography.functional;

import java.util.function.BiFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.fertcast.demography.numeric.Vectors;

/**
 * Chooses the weight of {@code hu-weighted}, which sets how fast old years are discounted. As in Shang (2012, section
 * 3.4), each candidate is tried from each of the last years before the origin, and judged by its mean absolute error in
 * the rates up to the origin. The candidates come from a fixed grid, so that neighbouring origins can share cached
 * trial forecasts.
 */
public final class WeightValidation {
    /**
     * The largest number of past years from which trial forecasts are made to choose how fast old years are discounted.
     * It is also the longest horizon of a trial forecast.
     */
    public static final int YEARS = 20;

    private static final int LEAST_TRAINING = 10;
    private static final int LEAST_ORIGINS = 5;

    /**
     * The number of years of data needed to choose by trial forecasts the weight that sets how fast old years are
     * discounted.
     */
    public static final int YEARS_NEEDED = LEAST_TRAINING + LEAST_ORIGINS;

    private WeightValidation() {}

    /**
     * Returns the mean absolute errors of trial forecasts from past years, made with each candidate weight for
     * discounting old years, as {@code [weight][trial origin]}.
     *
     * @param rates the observed rates as {@code [year][age]}, for at least {@link #YEARS_NEEDED} years
     * @param trial forecasts the rates of the next {@link #YEARS} years, given the number of years to fit and a weight
     */
    public static double[][] errors(double[][] rates, double[] weights, BiFunction<Integer, Double, double[][]> trial) {
        double[][] errors = new double[weights.length][Math.min(YEARS, rates.length - LEAST_TRAINING)];
        for (int w = 0; w < weights.length; w++) {
            for (int ahead = 1; ahead <= errors[w].length; ahead++) {
                int seen = rates.length - ahead;
                double[][] forecast = trial.apply(seen, weights[w]);
                for (int h = 0; h < ahead; h++) {
                    errors[w][ahead - 1] += meanDistance(rates[seen + h], forecast[h]) / ahead;
                }
            }
        }
        return errors;
    }

    /**
     * Returns the index of the middle one of the candidate weights for discounting old years. It is the default, used
     * unless another is clearly better.
     */
    public static int usual(int weights) {
        return (weights - 1) / 2;
    }

    /**
     * Returns the index of the best weight for discounting old years among those that beat the default by
     * {@code margin} standard errors of the paired differences in their trial forecasts' errors, or the default's
     * index. One population's trials are few and overlap, so the plain minimum (margin 0) mostly picks noise.
     */
    public static int choose(double[][] errors, double margin) {
        int usual = usual(errors.length);
        int best = usual;
        for (int w = 0; w < errors.length; w++) {
            double[] gains = Vectors.difference(errors[usual], errors[w]);
            boolean clear = StatUtils.mean(gains) > margin * Math.sqrt(StatUtils.variance(gains) / gains.length);
            if (clear && StatUtils.mean(errors[w]) < StatUtils.mean(errors[best])) {
                best = w;
            }
        }
        return best;
    }

    private static double meanDistance(double[] a, double[] b) {
        double sum = 0;
        for (int x = 0; x < a.length; x++) {
            sum += Math.abs(a[x] - b[x]);
        }
        return sum / a.length;
    }
}

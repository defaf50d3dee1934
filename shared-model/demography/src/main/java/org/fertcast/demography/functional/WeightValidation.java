package org.fertcast.demography.functional;

import java.util.function.BiFunction;

/**
 * Chooses how fast old years lose their weight, as Shang (2012, section 3.4) does: by the mean absolute error in the
 * rates of forecasts from each of the last years before the origin, up to the origin. The weights come from a fixed
 * grid, so that neighbouring origins ask for the same trial forecasts.
 */
public final class WeightValidation {
    /** The most trial origins, and so the longest trial horizon. */
    public static final int YEARS = 20;

    /** Used where the series is too short to choose. */
    public static final double FALLBACK = 0.1;

    private static final int LEAST_TRAINING = 10;
    private static final int LEAST_ORIGINS = 5;

    /** The years of data that a choice needs. */
    public static final int YEARS_NEEDED = LEAST_TRAINING + LEAST_ORIGINS;

    private WeightValidation() {}

    /**
     * The error of each weight: the mean within each horizon, and then over the horizons.
     *
     * @param rates {@code [year][age]}, at least {@link #YEARS_NEEDED} years
     * @param trial the rates forecast for the next {@link #YEARS} years from so many first years, with a weight
     */
    public static double[] errors(double[][] rates, double[] weights, BiFunction<Integer, Double, double[][]> trial) {
        int origins = Math.min(YEARS, rates.length - LEAST_TRAINING);
        double[] errors = new double[weights.length];
        for (int w = 0; w < weights.length; w++) {
            for (int seen = rates.length - origins; seen < rates.length; seen++) {
                double[][] forecast = trial.apply(seen, weights[w]);
                for (int h = 0; seen + h < rates.length; h++) {
                    errors[w] += meanDistance(rates[seen + h], forecast[h]) / (origins - h) / origins;
                }
            }
        }
        return errors;
    }

    private static double meanDistance(double[] a, double[] b) {
        double sum = 0;
        for (int x = 0; x < a.length; x++) {
            sum += Math.abs(a[x] - b[x]);
        }
        return sum / a.length;
    }
}

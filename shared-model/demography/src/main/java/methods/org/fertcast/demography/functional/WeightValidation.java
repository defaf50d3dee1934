package org.fertcast.demography.functional;

import java.util.function.BiFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.fertcast.demography.numeric.Vectors;

/**
 * Chooses how fast old years lose their weight. As in Shang (2012, section 3.4), each weight is tried from each of the
 * last years before the origin, and judged by its mean absolute error in the rates up to the origin. The weights come
 * from a fixed grid, so that neighbouring origins ask for the same trial forecasts.
 */
public final class WeightValidation {
    /** The most trial origins, and so the longest trial horizon. */
    public static final int YEARS = 20;

    private static final int LEAST_TRAINING = 10;
    private static final int LEAST_ORIGINS = 5;

    /** The years of data that a choice needs. */
    public static final int YEARS_NEEDED = LEAST_TRAINING + LEAST_ORIGINS;

    private WeightValidation() {}

    /**
     * The errors as {@code [weight][trial origin]}.
     *
     * @param rates {@code [year][age]}, at least {@link #YEARS_NEEDED} years
     * @param trial the rates forecast for the next {@link #YEARS} years from so many first years, with a weight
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

    /** The index of the weight that stands unless another is shown to be better: the middle one. */
    public static int usual(int weights) {
        return (weights - 1) / 2;
    }

    /**
     * The index of the best weight among those that beat the usual one by so many standard errors of the paired
     * differences. One population's trials overlap and are few, so the plain minimum (margin 0) mostly picks noise.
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

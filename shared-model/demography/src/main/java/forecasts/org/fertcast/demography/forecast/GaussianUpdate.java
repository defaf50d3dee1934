package org.fertcast.demography.forecast;

import java.util.Arrays;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;

/**
 * Updates a forecast with information about its first years. For each of those years, a weighted sum of the forecast
 * errors over the ages is given a new normal distribution. The distribution of the errors conditional on those sums
 * stays the same (Jeffrey's rule).
 *
 * <p>The caller sets the sums' new means through the vector {@code shift}, and their new covariances through the matrix
 * {@code mixing}. Let W be the weights and S the errors' covariance matrix. Then S W shift is added to the forecast's
 * mean, and S W mixing W'e is added to each simulated path's errors e. The existing paths are thus moved, and no new
 * random numbers are drawn.
 */
@Internal
public final class GaussianUpdate {
    private static final String WEIGHTS = "weights";
    private static final String SHIFT = "shift";
    private static final String MIXING = "mixing";

    /**
     * The weights by age that define each year's weighted sum of forecast errors (the sum that this update gives a new
     * distribution), as {@code [year][age]}.
     */
    private final double[][] weights;

    private final double[] shift;

    /**
     * Two arrays indexed {@code [k][years ahead - 1][age]}, where k picks the weighted sum of year k's forecast errors
     * over the ages. {@code covariances} holds each error's covariance with sum k. On a simulated path, this update
     * adds to each error its entry in {@code gains} times the path's value of sum k.
     */
    private final double[][][] covariances;

    private final double[][][] gains;

    /**
     * The covariance matrix W'S W of the yearly weighted sums of forecast errors before they are given a new
     * distribution, where W holds the weights and S is the errors' covariance.
     */
    private final double[][] prior;

    /**
     * Restores a stored update, which gives yearly weighted sums of forecast errors a new distribution. If
     * {@code withNoise} is false, the rates being updated exclude the chance variation in births, but the sums still
     * include that variation, as observed rates do.
     */
    GaussianUpdate(GaussianErrors errors, Parameters stored, boolean withNoise) {
        int count = stored.isEmpty() ? 0 : stored.vector(SHIFT).length;
        weights = count == 0 ? new double[0][] : stored.matrix(WEIGHTS);
        shift = count == 0 ? new double[0] : stored.vector(SHIFT);
        covariances = new double[count][][];
        Arrays.setAll(covariances, k -> errors.covariance(inYear(k, weights[k]), withNoise));
        prior = new double[count][];
        gains = new double[count][][];
        for (int k = 0; k < count; k++) {
            prior[k] = sums(withNoise ? covariances[k] : errors.covariance(inYear(k, weights[k]), true));
            gains[k] = new double[covariances[k].length][weights[k].length];
            add(gains[k], stored.matrix(MIXING)[k], covariances);
        }
    }

    /**
     * Returns the stored form of an update that gives a new distribution to a weighted sum of the forecast errors in
     * each of the first years. Below, C[j] is the table of every error's covariance with the sum of year j.
     *
     * @param weights the weights {@code [year][age]} of the errors in each year's sum
     * @param shift for each j, {@code shift[j]} x C[j] is added to the errors' mean
     * @param mixing for each k and j, {@code mixing[k][j]} x C[j] x (a simulated path's sum of year k) is added to that
     *     path's errors
     */
    public static Parameters of(double[][] weights, double[] shift, double[][] mixing) {
        return Parameters.builder()
                .put(WEIGHTS, weights)
                .put(SHIFT, shift)
                .put(MIXING, mixing)
                .build();
    }

    /**
     * Returns the weights {@code [year][age]} of a sum of forecast errors that covers only one year. They are
     * {@code byAge} in the year with the given index, and zero in all earlier years.
     */
    public static double[][] inYear(int index, double[] byAge) {
        double[][] weights = new double[index + 1][];
        Arrays.fill(weights, new double[byAge.length]);
        weights[index] = byAge;
        return weights;
    }

    void moveMean(double[][] mean) {
        add(mean, shift, covariances);
    }

    void moveErrors(double[][] errors) {
        add(errors, sums(errors), gains);
    }

    void moveDeviations(double[][] deviations) {
        if (gains.length == 0) {
            return;
        }
        double[] gain = new double[gains.length];
        for (int h = 0; h < deviations.length; h++) {
            for (int x = 0; x < deviations[h].length; x++) {
                for (int k = 0; k < gain.length; k++) {
                    gain[k] = gains[k][h][x];
                }
                double variance = deviations[h][x] * deviations[h][x];
                for (int k = 0; k < gain.length; k++) {
                    variance += gain[k] * (2 * covariances[k][h][x] + Vectors.dot(prior[k], gain));
                }
                deviations[h][x] = Math.sqrt(Math.max(0, variance));
            }
        }
    }

    /**
     * Adjusts covariances for this update of the forecast's distribution. {@code covariance[year][age]} holds each
     * forecast error's covariance with the sum of the errors weighted by {@code sumWeights}. Its values from before the
     * update are overwritten with those after it, for the year indices from {@code first} up to but not including
     * {@code end}.
     */
    void moveCovariance(double[][] sumWeights, double[][] covariance, int first, int end) {
        double[] through = new double[gains.length];
        double[] withSums = new double[gains.length];
        for (int k = 0; k < gains.length; k++) {
            for (int h = first; h < Math.min(end, sumWeights.length); h++) {
                through[k] += Vectors.dot(gains[k][h], sumWeights[h]);
                withSums[k] += Vectors.dot(covariances[k][h], sumWeights[h]);
            }
        }
        for (int k = 0; k < gains.length; k++) {
            withSums[k] += Vectors.dot(prior[k], through);
        }
        for (int k = 0; k < gains.length; k++) {
            for (int h = first; h < end; h++) {
                Vectors.addScaled(covariance[h], through[k], covariances[k][h]);
                Vectors.addScaled(covariance[h], withSums[k], gains[k][h]);
            }
        }
    }

    private double[] sums(double[][] cells) {
        double[] sums = new double[weights.length];
        Arrays.setAll(sums, k -> Vectors.dot(weights[k], cells[k]));
        return sums;
    }

    private static void add(double[][] target, double[] factors, double[][][] surfaces) {
        for (int k = 0; k < factors.length; k++) {
            for (int h = 0; h < target.length; h++) {
                Vectors.addScaled(target[h], factors[k], surfaces[k][h]);
            }
        }
    }
}

package org.fertcast.demography.series;

import java.util.Arrays;
import org.fertcast.demography.numeric.Vectors;

/**
 * Estimates the missing values of a time series by recursive least squares, with one dummy regressor for each, so that
 * each year is predicted from earlier years only.
 */
final class GapRegression {
    /**
     * The prior variance of the regression coefficient that estimates a missing value. It is so large as to be
     * uninformative for a series scaled to a standard deviation of 1.
     */
    private static final double DIFFUSE = 1e8;

    private final double[][] regressors;
    private final double[] response;
    private final double[] coefficients;
    private final double[][] covariance;
    private int row;

    GapRegression(double[][] regressors, double[] response) {
        this.regressors = regressors;
        this.response = response;
        coefficients = new double[regressors.length];
        covariance = new double[regressors.length][regressors.length];
        for (int i = 0; i < regressors.length; i++) {
            covariance[i][i] = DIFFUSE;
        }
    }

    /**
     * Returns the error in predicting the series' next value from the earlier ones, and then uses that value to update
     * the regression coefficients, which estimate the missing values.
     */
    double nextError() {
        double[] inputs = new double[regressors.length];
        Arrays.setAll(inputs, i -> regressors[i][row]);
        double error = response[row++] - Vectors.dot(inputs, coefficients);
        double[] gain = new double[inputs.length];
        Arrays.setAll(gain, i -> Vectors.dot(covariance[i], inputs));
        double variance = 1 + Vectors.dot(gain, inputs);
        Vectors.addScaled(coefficients, error / variance, gain);
        for (int i = 0; i < gain.length; i++) {
            Vectors.addScaled(covariance[i], -gain[i] / variance, gain);
        }
        return error;
    }

    double[] coefficients() {
        return coefficients.clone();
    }
}

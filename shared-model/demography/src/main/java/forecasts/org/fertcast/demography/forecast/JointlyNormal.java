package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/**
 * Forecast rates that are jointly normal on a transformed scale. The prediction bands of summary measures such as the
 * TFR can then be computed from means and covariances, without simulating paths. Arrays hold values on the transformed
 * scale, as {@code [years ahead - 1][age - first age]}.
 */
@Internal
public interface JointlyNormal {
    Transform transform();

    double[][] mean();

    double[][] deviations();

    /**
     * Returns the factor by which a negative error in the mean age shrinks, h + 1 years ahead; see {@link MeanAgeSkew}.
     */
    default double fallingAgeScale(int h) {
        return 1;
    }

    /**
     * Returns, for each set of weights, the covariance of the transformed rate at each year and age with the weighted
     * sum of that year's transformed rates. The result is an empty array if the distribution cannot compute them
     * cheaply.
     */
    double[][][] covariancesWithinYears(double[][][] weights);
}

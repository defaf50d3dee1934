package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/**
 * Rates that are jointly normal on a transformed scale, so that the bands of their summary measures follow from
 * moments, without paths. Arrays are {@code [h - 1][age - first]}, on that scale.
 */
@Internal
public interface JointlyNormal {
    Transform transform();

    double[][] mean();

    double[][] deviations();

    /**
     * Returns, for each set of weights, the covariance of the transformed rate at each year and age with the weighted
     * sum of that year's transformed rates. The result is an empty array if the distribution cannot compute them
     * cheaply.
     */
    double[][][] covariancesWithinYears(double[][][] weights);
}

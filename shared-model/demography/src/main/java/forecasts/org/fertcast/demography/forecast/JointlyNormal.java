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
     * Returns, for each set of weights, each cell's covariance with the weighted sum of the cells in the same year. The
     * result is an empty array if the distribution cannot compute them cheaply.
     */
    double[][][] covariancesWithinYears(double[][][] weights);
}

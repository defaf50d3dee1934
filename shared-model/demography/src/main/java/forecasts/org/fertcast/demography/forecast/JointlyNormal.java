package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/**
 * Rates that are jointly normal on a transformed scale. The bands of their totals follow from moments, without paths.
 * Arrays are {@code [h - 1][age - first]}, on that scale.
 */
@Internal
public interface JointlyNormal {
    Transform transform();

    double[][] mean();

    double[][] deviations();

    /**
     * For each set of weights, each cell's covariance with the weighted sum of the cells of its own year. No sets at all
     * if the distribution cannot tell them cheaply.
     */
    double[][][] covariancesWithinYears(double[][][] weights);
}

package org.fertcast.demography.ensemble;

import org.fertcast.demography.numeric.Vectors;

/**
 * Adds one year's observations, one for each population, to a regression whose errors are correlated between
 * populations. It uses generalised least squares, with a correlation c between the errors of any two populations in the
 * same year and fertility class (low or high). The differences between populations keep their full weight, but the mean
 * of n populations counts as only n(1 - c) / (1 - c + cn) observations.
 */
final class SharedShockRegression {
    private final NormalEquations equations;
    private final double correlation;

    /**
     * The sum of the regression weights of this year's observations, for low-fertility and for high-fertility
     * populations.
     */
    private final double[] weights = new double[2];

    private final double[][] columns;
    private final double[] targets = new double[2];

    SharedShockRegression(NormalEquations equations, double correlation) {
        this.equations = equations;
        this.correlation = correlation;
        columns = new double[2][equations.size()];
    }

    /**
     * Adds one population's observation to the regression. {@code high} is the degree, from 0 to 1, to which the
     * population counts as one of high fertility.
     */
    void add(double[] values, double weight, double target, double high) {
        equations.add(values, weight, target);
        for (int group = 0; group < 2; group++) {
            double share = weight * (group == 0 ? 1 - high : high);
            weights[group] += share;
            Vectors.addScaled(columns[group], share, values);
            targets[group] += share * target;
        }
    }

    /**
     * Corrects the normal equations for the correlation between the errors of populations in the same class, low
     * fertility or high. Call it once, after the year's last population.
     */
    void finish() {
        for (int group = 0; group < 2; group++) {
            if (weights[group] > 0) {
                double common = correlation / (1 - correlation + correlation * weights[group]);
                equations.add(columns[group], -common, targets[group]);
            }
        }
    }
}

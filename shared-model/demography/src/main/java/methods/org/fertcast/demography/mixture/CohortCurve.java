package org.fertcast.demography.mixture;

import org.fertcast.demography.numeric.Vectors;

/**
 * One cohort's rates at ages 13 to 55: theta x h / sum(h), with h = psi g1 + (1 - psi) g2 (Hilton et al. 2019, eq. 1).
 * Theta is completed fertility, g1 and g2 are the components' densities, and psi is the weight of g1. An instance is
 * reused for one cohort after another, so use it in one thread.
 */
final class CohortCurve {
    static final int FIRST_AGE = 13;
    static final int LAST_AGE = 55;
    static final int AGE_COUNT = LAST_AGE - FIRST_AGE + 1;

    /** The current cohort's rates, indexed by age less {@link #FIRST_AGE}. */
    final double[] rates = new double[AGE_COUNT];

    private final Mixture mixture;
    private final double[] first = new double[AGE_COUNT];
    private final double[] firstByLocation = new double[AGE_COUNT];
    private final double[] firstBySpread = new double[AGE_COUNT];
    private final double[] second = new double[AGE_COUNT];
    private final double[] secondByLocation = new double[AGE_COUNT];
    private final double[] secondBySpread = new double[AGE_COUNT];
    private double level;
    private double weight;
    private double scale;

    CohortCurve(Mixture mixture) {
        this.mixture = mixture;
    }

    /**
     * Returns whether the six parameters of a cohort's fertility curve, which start at the offset, are within their
     * bounds and put the locations of both of the curve's densities above the first age.
     */
    static boolean allows(double[] values, int offset) {
        for (int j = 0; j < ParameterWalk.PER_COHORT; j++) {
            if (!(values[offset + j] >= ParameterWalk.ALL.get(j).bound)) {
                return false;
            }
        }
        return values[offset + 1] - values[offset + 2] > 2 * FIRST_AGE;
    }

    /**
     * Computes a cohort's rates by age from the six parameters of its curve, which start at the offset in
     * {@link ParameterWalk} order.
     */
    void set(double[] values, int offset) {
        level = values[offset];
        double middle = values[offset + 1] / 2 - FIRST_AGE;
        double halfGap = values[offset + 2] / 2;
        mixture.first().evaluate(middle - halfGap, values[offset + 3], first, firstByLocation, firstBySpread);
        mixture.second().evaluate(middle + halfGap, values[offset + 4], second, secondByLocation, secondBySpread);
        weight = 1 / (1 + Math.exp(-values[offset + 5]));
        double total = Double.MIN_NORMAL * 1e10;
        for (int x = 0; x < AGE_COUNT; x++) {
            rates[x] = weight * first[x] + (1 - weight) * second[x];
            total += rates[x];
        }
        scale = level / total;
        for (int x = 0; x < AGE_COUNT; x++) {
            rates[x] *= scale;
        }
    }

    /**
     * Applies the chain rule. Given a function's derivatives with respect to the rates, it writes those with respect to
     * the cohort's six parameters into the gradient, from the offset on.
     */
    void pullBack(double[] byRate, double[] gradient, int offset) {
        double byLevel = Vectors.dot(byRate, rates) / level;
        double byFirstLocation = 0;
        double bySecondLocation = 0;
        double byFirstSpread = 0;
        double bySecondSpread = 0;
        double byWeight = 0;
        for (int x = 0; x < AGE_COUNT; x++) {
            // The shares by age sum to 1, so raising one age's share lowers the others. Subtracting byLevel, the
            // derivative with respect to completed fertility, allows for that.
            double net = byRate[x] - byLevel;
            byFirstLocation += net * firstByLocation[x];
            bySecondLocation += net * secondByLocation[x];
            byFirstSpread += net * firstBySpread[x];
            bySecondSpread += net * secondBySpread[x];
            byWeight += net * (first[x] - second[x]);
        }
        double firstScale = scale * weight;
        double secondScale = scale * (1 - weight);
        gradient[offset] = byLevel;
        gradient[offset + 1] = (secondScale * bySecondLocation + firstScale * byFirstLocation) / 2;
        gradient[offset + 2] = (secondScale * bySecondLocation - firstScale * byFirstLocation) / 2;
        gradient[offset + 3] = firstScale * byFirstSpread;
        gradient[offset + 4] = secondScale * bySecondSpread;
        gradient[offset + 5] = firstScale * (1 - weight) * byWeight;
    }

    /**
     * Writes the derivatives of a cohort's rates with respect to the six parameters of its curve into
     * {@code jacobian[parameter][age]}.
     */
    void differentiate(double[][] jacobian) {
        double firstScale = scale * weight;
        double secondScale = scale * (1 - weight);
        for (int x = 0; x < AGE_COUNT; x++) {
            jacobian[0][x] = rates[x] / level;
            jacobian[1][x] = (secondScale * secondByLocation[x] + firstScale * firstByLocation[x]) / 2;
            jacobian[2][x] = (secondScale * secondByLocation[x] - firstScale * firstByLocation[x]) / 2;
            jacobian[3][x] = firstScale * firstBySpread[x];
            jacobian[4][x] = secondScale * secondBySpread[x];
            jacobian[5][x] = firstScale * (1 - weight) * (first[x] - second[x]);
        }
        for (int j = 1; j < ParameterWalk.PER_COHORT; j++) {
            double total = 0;
            for (double derivative : jacobian[j]) {
                total += derivative;
            }
            Vectors.addScaled(jacobian[j], -total, jacobian[0]);
        }
    }
}

package org.fertcast.demography.mixture;

import java.util.List;

/**
 * The random walks of the model, with the priors of the authors' program: six over cohorts, and one over the
 * coefficients of the dispersion's spline.
 */
enum ParameterWalk {
    /** Completed fertility, theta. */
    LEVEL(0, "level", 0, 0.01, 2.1, 0.3, 0.4),
    /** The sum of the two locations, in years of age. */
    SUM(1, "sum", 35, 0.1, 58, 2.5, 0.4),
    /** The second location less the first. */
    GAP(2, "gap", 2, 0.1, 8, 2, 0.4),
    FIRST_SPREAD(3, "spread1", 1, 0.05, 5, 2, 0.4),
    SECOND_SPREAD(4, "spread2", 1, 0.05, 5, 2, 0.4),
    /** The logit of the first component's weight, psi. */
    WEIGHT(5, "logit_weight", Double.NEGATIVE_INFINITY, 1, 0, 5, 0.4),
    DISPERSION(6, "dispersion", Double.NEGATIVE_INFINITY, 1, 0, 5, 0.5);

    static final List<ParameterWalk> ALL = List.of(values());

    /** The first so many series describe a cohort. */
    static final int PER_COHORT = 6;

    /** So many times the softness above the bound, the softplus is the identity, to rounding. */
    private static final double FAR = 36;

    /** Its place in {@link #ALL}, and among a cohort's values. */
    final int index;

    final String id;
    final double bound;

    /** The distance from the bound within which {@link #value} bends. It affects the sampler's speed, not the model. */
    final double softness;

    /** The normal prior of the first element. */
    final double firstMean;

    final double firstSd;

    /** The scale of the half-normal prior of the steps' sd. */
    final double stepScale;

    ParameterWalk(
            int index, String id, double bound, double softness, double firstMean, double firstSd, double stepScale) {
        this.index = index;
        this.id = id;
        this.bound = bound;
        this.softness = softness;
        this.firstMean = firstMean;
        this.firstSd = firstSd;
        this.stepScale = stepScale;
    }

    /** Maps the real line above the bound by a softplus. Unlike a logarithm, it leaves the walk linear elsewhere. */
    double value(double free) {
        double distance = (free - bound) / softness;
        return distance > FAR ? free : bound + softness * Math.log(1 + Math.exp(distance));
    }

    /** The derivative of {@link #value}. */
    double slope(double free) {
        double distance = (free - bound) / softness;
        return distance > FAR ? 1 : 1 / (1 + Math.exp(-distance));
    }
}

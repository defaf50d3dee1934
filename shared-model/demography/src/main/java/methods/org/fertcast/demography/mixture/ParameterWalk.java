package org.fertcast.demography.mixture;

import java.util.List;

/**
 * The parameters of the mixture model of cohort fertility, each of which follows a random walk, with the priors of
 * Hilton et al.'s program. Six describe a cohort's schedule and step from cohort to cohort. The seventh steps along the
 * coefficients of the spline over age for the overdispersion of births.
 */
enum ParameterWalk {
    /** Completed fertility, theta. */
    LEVEL(0, "level", 0, 0.01, 2.1, 0.3, 0.4),
    /** The sum of the locations of the two densities that make up a cohort's schedule, in years of age. */
    SUM(1, "sum", 35, 0.1, 58, 2.5, 0.4),
    /**
     * The distance, in years of age, from the location of the early to that of the late of the two densities that make
     * up a cohort's schedule.
     */
    GAP(2, "gap", 2, 0.1, 8, 2, 0.4),
    FIRST_SPREAD(3, "spread1", 1, 0.05, 5, 2, 0.4),
    SECOND_SPREAD(4, "spread2", 1, 0.05, 5, 2, 0.4),
    /**
     * The logit of psi, the share of a cohort's fertility that belongs to the earlier of its schedule's two densities.
     */
    WEIGHT(5, "logit_weight", Double.NEGATIVE_INFINITY, 1, 0, 5, 0.4),
    DISPERSION(6, "dispersion", Double.NEGATIVE_INFINITY, 1, 0, 5, 0.5);

    static final List<ParameterWalk> ALL = List.of(values());

    /** The number of parameters of each cohort, which are the first constants of this enum. */
    static final int PER_COHORT = 6;

    /**
     * The distance above a parameter's lower bound, in units of {@link #softness}, beyond which the softplus transform
     * that enforces the bound equals the identity to within rounding.
     */
    private static final double FAR = 36;

    /** The position of this walk in {@link #ALL}, and among a cohort's parameters. */
    final int index;

    final String id;
    final double bound;

    /**
     * The distance from the parameter's lower bound within which {@link #value}, the softplus transform that enforces
     * the bound, is nonlinear. It affects only the sampler's speed.
     */
    final double softness;

    /** The mean of the normal prior on the first element of this parameter's random walk. */
    final double firstMean;

    final double firstSd;

    /** The scale of the half-normal prior on the standard deviation of the walk's steps. */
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

    /**
     * Maps an unconstrained number to a value above the bound by a softplus. Unlike a log transform, the softplus is
     * linear away from the bound.
     */
    double value(double free) {
        double distance = (free - bound) / softness;
        return distance > FAR ? free : bound + softness * Math.log(1 + Math.exp(distance));
    }

    /** Returns the derivative of the bounded parameter ({@link #value}) with respect to its unconstrained form. */
    double slope(double free) {
        double distance = (free - bound) / softness;
        return distance > FAR ? 1 : 1 / (1 + Math.exp(-distance));
    }
}

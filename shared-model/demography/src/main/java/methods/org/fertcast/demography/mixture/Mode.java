package org.fertcast.demography.mixture;

/** A local mode of the posterior. Its array is never changed. */
final class Mode {
    /** Free parameters, in the order of {@link Layout}. */
    final double[] point;

    /** The log of the probability around it, by Laplace's method over the walks, up to a constant shared by all modes. */
    final double logMass;

    Mode(double[] point, double logMass) {
        this.point = point;
        this.logMass = logMass;
    }
}

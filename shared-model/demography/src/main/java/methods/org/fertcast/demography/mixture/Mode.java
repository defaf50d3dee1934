package org.fertcast.demography.mixture;

/** A local mode of the posterior. Its array is never changed. */
final class Mode {
    /** The unconstrained parameters at the mode, in the order of {@link Layout}. */
    final double[] point;

    /** The log of the posterior mass around the mode, by Laplace's method, up to a constant that all modes share. */
    final double logMass;

    Mode(double[] point, double logMass) {
        this.point = point;
        this.logMass = logMass;
    }
}

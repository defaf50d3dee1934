package org.fertcast.demography.mcmc;

import org.fertcast.demography.numeric.Vectors;

/**
 * A point of a Hamiltonian trajectory in phase space. Its arrays are never changed. The momentum is standardised by the
 * metric's scales.
 */
final class Phase {
    final double[] position;
    final double[] momentum;
    final double[] gradient;
    final double logDensity;

    /** The Hamiltonian: the kinetic energy less the log density. It is infinite where the density is 0. */
    final double energy;

    Phase(double[] position, double[] momentum, double[] gradient, double logDensity) {
        this.position = position;
        this.momentum = momentum;
        this.gradient = gradient;
        this.logDensity = logDensity;
        double total = Vectors.dot(momentum, momentum) / 2 - logDensity;
        energy = Double.isFinite(total) ? total : Double.POSITIVE_INFINITY;
    }

    static Phase atRest(LogDensity density, double[] position) {
        double[] gradient = new double[position.length];
        double logDensity = density.evaluate(position, gradient);
        return new Phase(position, new double[position.length], gradient, logDensity);
    }

    Phase with(double[] newMomentum) {
        return new Phase(position, newMomentum, gradient, logDensity);
    }
}

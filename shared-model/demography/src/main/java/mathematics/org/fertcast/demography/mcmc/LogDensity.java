package org.fertcast.demography.mcmc;

/** A smooth log density, up to a constant. An instance may keep work space, so use it in one thread. */
@FunctionalInterface
public interface LogDensity {
    /** Overwrites the gradient. Outside the support the value is not finite, and the gradient means nothing. */
    double evaluate(double[] position, double[] gradient);
}

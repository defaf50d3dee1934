package org.fertcast.demography.mcmc;

/** A smooth log density, up to a constant. An instance may keep work space, so use it in one thread. */
@FunctionalInterface
public interface LogDensity {
    /**
     * Returns the log density at a position, and writes its gradient into {@code gradient}. Outside the support the
     * value is not finite, and the gradient is meaningless.
     */
    double evaluate(double[] position, double[] gradient);
}

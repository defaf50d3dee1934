package org.fertcast.demography.mcmc;

import java.util.List;

/**
 * The coordinates in which one chain moves, with the target's log density in them (Jacobian included). A good choice
 * makes the target close to a standard normal; any choice leaves the distribution of the draws the same.
 */
public interface Coordinates extends LogDensity {
    /** Converts a position in the sampler's coordinates to the model's own parameters. */
    double[] parameters(double[] position);

    /** Converts the model's own parameters to a position in the sampler's coordinates. */
    double[] position(double[] parameters);

    /**
     * Returns new coordinates, fitted to warm-up draws of the model's parameters, in which the sampled distribution is
     * closer to a standard normal.
     */
    Coordinates adaptedTo(List<double[]> draws);

    /** Returns the identity coordinates, in which a chain moves in the model's own parameters. */
    static Coordinates of(LogDensity density) {
        return new Coordinates() {
            @Override
            public double evaluate(double[] position, double[] gradient) {
                return density.evaluate(position, gradient);
            }

            @Override
            public double[] parameters(double[] position) {
                return position.clone();
            }

            @Override
            public double[] position(double[] parameters) {
                return parameters.clone();
            }

            @Override
            public Coordinates adaptedTo(List<double[]> draws) {
                return this;
            }
        };
    }
}

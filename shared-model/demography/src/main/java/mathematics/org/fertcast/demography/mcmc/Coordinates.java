package org.fertcast.demography.mcmc;

import java.util.List;

/**
 * The coordinates in which one chain moves, with the target's log density in them (Jacobian included). A good choice
 * makes the target close to a standard normal; any choice leaves the distribution of the draws the same.
 */
public interface Coordinates extends LogDensity {
    /** The model's parameters at a position. */
    double[] parameters(double[] position);

    /** The inverse of {@link #parameters}. */
    double[] position(double[] parameters);

    /** Returns coordinates that suit the target better, adapted to warm-up draws of the parameters. */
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

package org.fertcast.demography.mixture;

import java.util.List;
import org.fertcast.demography.mcmc.Coordinates;

/**
 * A change of coordinates that makes the posterior of the mixture model's random walks nearly standard normal, whatever
 * the standard deviations of their steps (Kleppe 2019). The new coordinates u are defined by walks = mean + L'^-1 u,
 * where the mean and the precision L L' come from the normal approximation ({@link Expansion}) at those standard
 * deviations. This gives a walk a centred parameterisation where the data are strong and a non-centred one where they
 * are weak, which removes the posterior's funnels. The log standard deviations are not transformed. It keeps work
 * space, so use it in one thread.
 */
final class Whitening implements Coordinates {
    private final Posterior posterior;
    private final Expansion expansion;
    private final Layout layout;
    private final BandMatrix factor;
    private final BandMatrix byPrecision;

    /**
     * The mean of the posterior's normal approximation less the point that it was expanded around, in whitened
     * coordinates. It is L^-1 times {@link Expansion#force}, where L is the Cholesky factor of the precision.
     */
    private final double[] shift;

    /**
     * The unconstrained values of the parameters' random walks, less the point around which the posterior is
     * approximated by a normal distribution.
     */
    private final double[] deviation;

    private final double[] byForce;
    private final double[] free;

    Whitening(Posterior posterior, Expansion expansion) {
        this.posterior = posterior;
        this.expansion = expansion;
        layout = posterior.layout;
        factor = new BandMatrix(layout.walks());
        byPrecision = new BandMatrix(layout.walks());
        shift = new double[layout.walks()];
        deviation = new double[layout.walks()];
        byForce = new double[layout.walks()];
        free = new double[layout.size()];
    }

    @Override
    public double evaluate(double[] position, double[] gradient) {
        place(position);
        double logDensity = posterior.evaluate(free, gradient) - factor.logDeterminant();
        factor.solve(gradient);
        System.arraycopy(gradient, 0, byForce, 0, byForce.length);
        factor.solveTransposed(byForce);
        factor.differentiate(deviation, gradient, byForce, shift, byPrecision);
        for (ParameterWalk series : ParameterWalk.ALL) {
            gradient[layout.logSd(series)] += expansion.byLogSd(position, series, byPrecision, byForce);
        }
        return logDensity;
    }

    @Override
    public double[] parameters(double[] position) {
        place(position);
        return free.clone();
    }

    @Override
    public double[] position(double[] parameters) {
        factorise(parameters);
        double[] position = parameters.clone();
        for (int i = 0; i < shift.length; i++) {
            position[i] -= expansion.centre[i];
        }
        factor.multiplyTransposed(position);
        for (int i = 0; i < shift.length; i++) {
            position[i] -= shift[i];
        }
        return position;
    }

    @Override
    public Coordinates adaptedTo(List<double[]> draws) {
        return new Whitening(
                posterior, Expansion.mean(draws.stream().map(posterior::expand).toList()));
    }

    private void factorise(double[] point) {
        expansion.precision(point, factor);
        factor.factorise();
        expansion.force(point, shift);
        factor.solve(shift);
    }

    private void place(double[] position) {
        factorise(position);
        for (int i = 0; i < shift.length; i++) {
            deviation[i] = shift[i] + position[i];
        }
        factor.solveTransposed(deviation);
        System.arraycopy(position, 0, free, 0, free.length);
        for (int i = 0; i < shift.length; i++) {
            free[i] = expansion.centre[i] + deviation[i];
        }
    }
}

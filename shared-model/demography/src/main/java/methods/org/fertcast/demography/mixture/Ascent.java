package org.fertcast.demography.mixture;

import java.util.Arrays;
import org.fertcast.demography.numeric.Vectors;

/**
 * Finds a local posterior mode of the model in which each cohort's schedule is a mixture of two densities, whose
 * parameters follow random walks over cohorts. The joint density has no mode, since it grows without limit as a walk's
 * steps shrink to 0. So two updates alternate: damped Fisher scoring of the walks, given the standard deviations of
 * their steps, and MacKay's update of those standard deviations, with the walks integrated out by Laplace's method. Use
 * it in one thread.
 */
final class Ascent {
    /** The distance in log posterior mass below the best mode at which a mode is ignored. */
    static final double HOPELESS = 30;

    /**
     * The number of Fisher scoring steps at the start of a search for a posterior mode. In them the parameters' random
     * walks over cohorts move towards the data, while the standard deviations of the walks' increments stay fixed.
     */
    private static final int FIRST_STEPS = 10;

    /**
     * The number of Fisher scoring steps for the parameters' random walks over cohorts between two updates of the
     * standard deviations of the walks' increments.
     */
    private static final int STEPS = 2;

    private static final int MOST_ROUNDS = 60;

    private static final double TOLERANCE = 0.02;
    private static final int MOST_TRIES = 12;

    private final Posterior posterior;
    private final Layout layout;
    private final BandMatrix factor;
    private final BandMatrix byPrecision;
    private double damping;

    Ascent(Posterior posterior) {
        this.posterior = posterior;
        layout = posterior.layout;
        factor = new BandMatrix(layout.walks());
        byPrecision = new BandMatrix(layout.walks());
    }

    /**
     * Climbs to a mode of the posterior from a starting point, which must have a positive density. It gives up early if
     * it stays far below {@code best}, the greatest log posterior mass around any mode found so far.
     */
    Mode from(double[] start, double best) {
        double[] point = start.clone();
        double[] gradient = new double[point.length];
        double logMass = Double.NEGATIVE_INFINITY;
        int calm = 0;
        damping = 1;
        climb(point, FIRST_STEPS);
        for (int round = 0; round < MOST_ROUNDS && calm < 2; round++) {
            climb(point, STEPS);
            double logDensity = posterior.evaluate(point, gradient);
            Expansion expansion = posterior.expand(point);
            expansion.precision(point, factor);
            factor.factorise();
            double before = logMass;
            logMass = logDensity - factor.logDeterminant();
            calm = Math.abs(logMass - before) < TOLERANCE ? calm + 1 : 0;
            if (logMass + (MOST_ROUNDS - round) * Math.abs(logMass - before) < best - HOPELESS) {
                break;
            }
            System.arraycopy(betterLogSds(expansion, gradient), 0, point, layout.walks(), ParameterWalk.ALL.size());
        }
        return new Mode(point, Double.isNaN(logMass) ? Double.NEGATIVE_INFINITY : logMass);
    }

    private void climb(double[] point, int steps) {
        double[] gradient = new double[point.length];
        double logDensity = posterior.evaluate(point, gradient);
        for (int step = 0; step < steps; step++) {
            logDensity = step(point, logDensity, gradient);
        }
    }

    /** Makes one damped scoring step, updates the point and its gradient in place, and returns the new log density. */
    private double step(double[] point, double logDensity, double[] gradient) {
        Expansion expansion = posterior.expand(point);
        double[] trialGradient = new double[point.length];
        for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
            expansion.precision(point, factor);
            for (int i = 0; i < layout.walks(); i++) {
                factor.add(i, i, damping);
            }
            factor.factorise();
            double[] step = Arrays.copyOf(gradient, layout.walks());
            factor.solve(step);
            double expected = Vectors.dot(step, step) / 2;
            factor.solveTransposed(step);
            double[] trial = Arrays.copyOf(step, point.length);
            Vectors.addScaled(trial, 1, point);
            double reached = posterior.evaluate(trial, trialGradient);
            if (reached > logDensity) {
                System.arraycopy(trial, 0, point, 0, point.length);
                System.arraycopy(trialGradient, 0, gradient, 0, point.length);
                damping *= reached - logDensity > expected / 2 ? 0.3 : 2;
                return reached;
            }
            damping = Math.max(4 * damping, 0.1);
        }
        damping = 1;
        return logDensity;
    }

    /**
     * Returns the updated log standard deviation (sd) of the steps of each of the model's random walks, such as that of
     * completed fertility from cohort to cohort. It solves sd^4 / scale^2 + (n - 1) sd^2 = sum of squared steps, where
     * scale is that of the prior on sd, and n is the effective number of steps that the data determine.
     */
    private double[] betterLogSds(Expansion expansion, double[] gradient) {
        double[] zero = new double[layout.walks()];
        factor.differentiate(zero, zero, zero, zero, byPrecision);
        double[] logSds = new double[ParameterWalk.ALL.size()];
        for (ParameterWalk series : ParameterWalk.ALL) {
            double variance = Math.exp(2 * expansion.centre[layout.logSd(series)]);
            double scale = series.stepScale * series.stepScale;
            int power = layout.steps(series) - 1;
            double squares = Math.max(0, gradient[layout.logSd(series)] + variance / scale + power) * variance;
            double linear = power - expansion.byLogSd(expansion.centre, series, byPrecision, zero);
            double root = scale * (Math.sqrt(linear * linear + 4 * squares / scale) - linear) / 2;
            logSds[series.index] = Math.log(Math.max(root, variance / 2)) / 2;
        }
        return logSds;
    }
}

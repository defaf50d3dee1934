package org.fertcast.demography.mixture;

import java.util.Arrays;
import org.fertcast.demography.mcmc.LogDensity;

/**
 * The log posterior density, up to a constant, of the model in which a cohort's fertility by age is a mixture of curves
 * whose parameters follow random walks over cohorts. It takes unconstrained parameters in the order of {@link Layout}.
 * As in Hilton et al.'s program, the density of a walk's steps is cut off at the parameter's bounds without being
 * renormalised. It keeps work space, so use it in one thread.
 */
final class Posterior implements LogDensity {
    final Layout layout;

    private final Likelihood likelihood;
    private final double[] values;
    private final double[] slopes;

    Posterior(Mixture mixture, CohortBirths data) {
        layout = new Layout(data.cohorts.size());
        likelihood = new Likelihood(mixture, data);
        values = new double[layout.walks()];
        slopes = new double[layout.walks()];
    }

    @Override
    public double evaluate(double[] free, double[] gradient) {
        constrain(free);
        double sum = likelihood.evaluate(values, gradient);
        for (ParameterWalk series : ParameterWalk.ALL) {
            sum += prior(series, free[layout.logSd(series)], gradient) + jacobian(series, gradient);
        }
        return sum;
    }

    /**
     * Converts the sampler's unconstrained vector to the model's parameters: the values of their random walks, and the
     * standard deviations of the walks' steps.
     */
    double[] natural(double[] free) {
        constrain(free);
        double[] natural = Arrays.copyOf(values, layout.size());
        ParameterWalk.ALL.forEach(series -> natural[layout.logSd(series)] = Math.exp(free[layout.logSd(series)]));
        return natural;
    }

    /** Returns the Gauss-Newton normal approximation to the posterior around a point of positive density. */
    Expansion expand(double[] free) {
        constrain(free);
        BandMatrix fixed = likelihood.information(values);
        BandMatrix steps = new BandMatrix(layout.walks());
        double[] pull = new double[layout.walks()];
        for (ParameterWalk series : ParameterWalk.ALL) {
            int first = layout.first(series);
            int stride = layout.stride(series);
            fixed.add(first, first, 1 / (series.firstSd * series.firstSd));
            for (int i = first + stride; i < layout.end(series); i += stride) {
                steps.add(i, i, 1);
                steps.add(i - stride, i - stride, 1);
                steps.add(i, i - stride, -1);
                pull[i] -= slopes[i] * (values[i] - values[i - stride]);
                pull[i - stride] += slopes[i - stride] * (values[i] - values[i - stride]);
            }
        }
        fixed.scaleBothSides(slopes);
        steps.scaleBothSides(slopes);
        for (ParameterWalk series : ParameterWalk.ALL) {
            for (int i = layout.first(series); i < layout.end(series); i += layout.stride(series)) {
                // A softplus transform keeps this parameter above its lower bound. This adds to the precision matrix a
                // term that equals the curvature of the transform's log Jacobian where the unconstrained value is at
                // the bound. Further below, the true curvature fades to 0, but the term stays large.
                fixed.add(i, i, (1 - slopes[i]) / (2 * series.softness * series.softness));
            }
        }
        return new Expansion(layout, free.clone(), fixed, steps, pull);
    }

    private void constrain(double[] free) {
        for (ParameterWalk series : ParameterWalk.ALL) {
            for (int i = layout.first(series); i < layout.end(series); i += layout.stride(series)) {
                values[i] = series.value(free[i]);
                slopes[i] = series.slope(free[i]);
            }
        }
    }

    /**
     * Returns the log prior of the random walk that one of the model's parameters follows. It adds to the gradient with
     * respect to the walk's values, and sets the derivative with respect to the log standard deviation of its steps.
     */
    private double prior(ParameterWalk series, double logSd, double[] gradient) {
        int first = layout.first(series);
        int stride = layout.stride(series);
        double standardised = (values[first] - series.firstMean) / series.firstSd;
        gradient[first] -= standardised / series.firstSd;
        double precision = Math.exp(-2 * logSd);
        double squares = 0;
        for (int i = first + stride; i < layout.end(series); i += stride) {
            double step = values[i] - values[i - stride];
            squares += precision * step * step;
            gradient[i] -= precision * step;
            gradient[i - stride] += precision * step;
        }
        double halfNormal = 1 / (precision * series.stepScale * series.stepScale);
        // The density of each step of the random walk has a factor 1 / sd. The sampler works on log sd, and the
        // Jacobian of that transform cancels one of those factors.
        int power = layout.steps(series) - 1;
        gradient[layout.logSd(series)] = squares - halfNormal - power;
        return -(standardised * standardised + squares + halfNormal) / 2 - power * logSd;
    }

    /**
     * Converts the gradient with respect to the values of one parameter's random walk into that with respect to its
     * unconstrained parameters, and returns the log Jacobian of the transform.
     */
    private double jacobian(ParameterWalk series, double[] gradient) {
        double sum = 0;
        for (int i = layout.first(series); i < layout.end(series); i += layout.stride(series)) {
            if (slopes[i] < 1) {
                gradient[i] = gradient[i] * slopes[i] + (1 - slopes[i]) / series.softness;
                sum += Math.log(slopes[i]);
            }
        }
        return sum;
    }
}

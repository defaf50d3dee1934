package org.fertcast.demography.mixture;

import java.util.List;
import org.fertcast.demography.numeric.Vectors;

/**
 * A normal approximation, around a point called the centre, to the posterior of the mixture model's parameters. The
 * parameters follow random walks, and the approximation is conditional on the standard deviation (sd) of each walk's
 * steps. Let w = 1 / sd^2, and let w0 be its value at the centre. With sums over the walks, the precision is P = fixed
 * + sum(w x steps), and the mean is centre + P^-1 sum((w - w0) x pull). Here {@code fixed} is the precision from the
 * data and the priors of the walks' first elements. {@code steps} and {@code pull} are the precision and the gradient
 * of the log density of a walk's steps at sd = 1. Its arrays are never changed.
 */
final class Expansion {
    final Layout layout;
    final double[] centre;

    private final BandMatrix fixed;
    private final BandMatrix steps;
    private final double[] pull;

    /**
     * Makes a normal approximation, around the point {@code centre}, to the posterior of the fertility model's
     * parameters, which follow random walks such as that of completed fertility from cohort to cohort.
     *
     * @param fixed the precision from the data and from the prior of each walk's first element
     * @param steps the precision from the walks' steps if their standard deviation were 1
     * @param pull the gradient of those steps' log density
     */
    Expansion(Layout layout, double[] centre, BandMatrix fixed, BandMatrix steps, double[] pull) {
        this.layout = layout;
        this.centre = centre;
        this.fixed = fixed;
        this.steps = steps;
        this.pull = pull;
    }

    /**
     * Averages several normal approximations to the posterior, each made around a different draw. Where the posterior
     * is a curved ridge, the average describes more of the ridge than an approximation at one point does.
     */
    static Expansion mean(List<Expansion> all) {
        Layout layout = all.get(0).layout;
        BandMatrix fixed = new BandMatrix(layout.walks());
        BandMatrix steps = new BandMatrix(layout.walks());
        for (Expansion one : all) {
            fixed.addScaled(1.0 / all.size(), one.fixed);
            steps.addScaled(1.0 / all.size(), one.steps);
        }
        return new Expansion(
                layout,
                Vectors.mean(all.stream().map(one -> one.centre).toArray(double[][]::new)),
                fixed,
                steps,
                Vectors.mean(all.stream().map(one -> one.pull).toArray(double[][]::new)));
    }

    /**
     * Writes into {@code precision} the approximate posterior precision matrix of the fertility model's parameters,
     * which follow random walks. It is conditional on the standard deviations of the walks' steps, whose logs are the
     * last elements of {@code point}.
     */
    void precision(double[] point, BandMatrix precision) {
        precision.set(fixed);
        for (ParameterWalk series : ParameterWalk.ALL) {
            double weight = weight(point, series);
            int stride = layout.stride(series);
            for (int i = layout.first(series); i < layout.end(series); i += stride) {
                precision.add(i, i, weight * steps.get(i, i));
                if (i > layout.first(series)) {
                    precision.add(i, i - stride, weight * steps.get(i, i - stride));
                }
            }
        }
    }

    /**
     * Writes into {@code force} the gradient that shifts the mean of the normal approximation to the posterior, when
     * the steps of the model's random walks have the standard deviations (sd) in {@code point} and not those at the
     * approximation's centre. The mean is the centre plus the inverse precision times this gradient. For each walk it
     * is the change in 1 / sd^2 times the gradient of the steps' log density at sd = 1. Only the walks' elements are
     * written.
     */
    void force(double[] point, double[] force) {
        for (ParameterWalk series : ParameterWalk.ALL) {
            double change = weight(point, series) - weight(centre, series);
            for (int i = layout.first(series); i < layout.end(series); i += layout.stride(series)) {
                force[i] = change * pull[i];
            }
        }
    }

    /**
     * Applies the chain rule. Returns a function's derivative with respect to the log standard deviation of one random
     * walk's steps, given its derivatives with respect to the normal approximation's precision matrix and to
     * {@link #force}, the vector that shifts its mean.
     */
    double byLogSd(double[] point, ParameterWalk series, BandMatrix byPrecision, double[] byForce) {
        int stride = layout.stride(series);
        double byWeight = 0;
        for (int i = layout.first(series); i < layout.end(series); i += stride) {
            byWeight += byPrecision.get(i, i) * steps.get(i, i) / 2 + byForce[i] * pull[i];
            if (i > layout.first(series)) {
                byWeight += byPrecision.get(i, i - stride) * steps.get(i, i - stride);
            }
        }
        return -2 * weight(point, series) * byWeight;
    }

    private double weight(double[] point, ParameterWalk series) {
        return Math.exp(-2 * point[layout.logSd(series)]);
    }
}

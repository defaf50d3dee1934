package org.fertcast.demography.mcmc;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One iteration of the No-U-Turn sampler (Hoffman and Gelman 2014), with multinomial sampling of the trajectory and the
 * turning rule on summed momenta (Betancourt 2017).
 */
final class Transition {
    /** An error in energy above this is a divergence, as in Stan. */
    private static final double DIVERGENCE = 1000;

    private final Leapfrog integrator;
    private final UniformRandomProvider random;
    private final Phase start;
    private int steps;
    private double accepted;
    private boolean diverged;

    /**
     * The result of one iteration of the sampler.
     *
     * @param acceptance the mean over the steps of min(1, exp(-error in energy)); a step split into substeps counts as
     *     0
     * @param saturated whether the maximum tree depth was reached before the trajectory made a U-turn
     */
    record Outcome(Phase draw, double acceptance, boolean diverged, boolean saturated) {}

    /**
     * A stretch of the sampler's Hamiltonian trajectory, with the point drawn from it as a candidate for the next draw.
     * The trajectory is extended from the end {@code far}, and {@code near} is the other end.
     */
    private static final class Span {
        final Phase near;
        final Phase far;
        final Phase draw;
        final double[] momenta;
        final double logWeight;

        Span(Phase near, Phase far, Phase draw, double[] momenta, double logWeight) {
            this.near = near;
            this.far = far;
            this.draw = draw;
            this.momenta = momenta;
            this.logWeight = logWeight;
        }

        Span reversed() {
            return new Span(far, near, draw, momenta, logWeight);
        }
    }

    Transition(Leapfrog integrator, UniformRandomProvider random, Phase from) {
        this.integrator = integrator;
        this.random = random;
        start = from.with(ZigguratSampler.NormalizedGaussian.of(random)
                .samples(from.position.length)
                .toArray());
    }

    Outcome run(double stepSize, int depth) {
        Span whole = single(start);
        double size = stepSize;
        for (int level = 0; level < depth; level++) {
            if (random.nextBoolean()) {
                size = -size;
                whole = whole.reversed();
            }
            Span added = build(whole.far, size, level);
            if (added == null) {
                return outcome(whole, false);
            }
            // Biasing the choice towards the new half of the trajectory moves the draw further from the start.
            Span joined = join(whole, added, added.logWeight - whole.logWeight);
            if (turns(whole, added, joined)) {
                return outcome(joined, false);
            }
            whole = joined;
        }
        return outcome(whole, true);
    }

    private Outcome outcome(Span span, boolean saturated) {
        return new Outcome(span.draw, accepted / steps, diverged, saturated);
    }

    /** Builds the next 2^level steps. Returns null if they make a U-turn, diverge or are not reversible. */
    private @Nullable Span build(Phase from, double size, int level) {
        if (level == 0) {
            return leaf(from, size);
        }
        Span first = build(from, size, level - 1);
        Span second = first == null ? null : build(first.far, size, level - 1);
        if (first == null || second == null) {
            return null;
        }
        Span joined = join(first, second, second.logWeight - logSum(first.logWeight, second.logWeight));
        return turns(first, second, joined) ? null : joined;
    }

    private @Nullable Span leaf(Phase from, double size) {
        Leapfrog.Step step = integrator.step(from, size);
        double error = step.end().energy - start.energy;
        steps++;
        accepted += step.refined() ? 0 : Math.min(1, Math.exp(-error));
        diverged = error > DIVERGENCE;
        return diverged || !step.reversible() ? null : single(step.end());
    }

    private Span single(Phase point) {
        return new Span(point, point, point, point.momentum, start.energy - point.energy);
    }

    private Span join(Span first, Span second, double logChanceOfSecond) {
        Phase draw = random.nextDouble() < Math.exp(logChanceOfSecond) ? second.draw : first.draw;
        return new Span(
                first.near,
                second.far,
                draw,
                sum(first.momenta, second.momenta),
                logSum(first.logWeight, second.logWeight));
    }

    /**
     * Returns whether two consecutive stretches of the sampler's trajectory together make a U-turn. Each stretch is
     * also checked with the adjacent point of the other, which catches a turn where they meet.
     */
    private static boolean turns(Span first, Span second, Span joined) {
        return turns(first.near, second.far, joined.momenta)
                || turns(first.near, second.near, sum(first.momenta, second.near.momentum))
                || turns(first.far, second.far, sum(second.momenta, first.far.momentum));
    }

    private static boolean turns(Phase one, Phase other, double[] momenta) {
        return Vectors.dot(one.momentum, momenta) <= 0 || Vectors.dot(other.momentum, momenta) <= 0;
    }

    private static double[] sum(double[] a, double[] b) {
        double[] sum = a.clone();
        Vectors.addScaled(sum, 1, b);
        return sum;
    }

    private static double logSum(double a, double b) {
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}

package org.fertcast.demography.un;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Draws from the distributions that the UN's model needs, using one random generator. Use it in one thread. */
final class RandomDraws {
    private static final int PLAIN_TRIES = 4;

    /** A bound, in standard deviations, that a normal draw practically never exceeds. */
    private static final double FAR = 9;

    private final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final ContinuousSampler exponential;

    RandomDraws(UniformRandomProvider random) {
        this.random = random;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        exponential = ZigguratSampler.Exponential.of(random);
    }

    double normal() {
        return normal.sample();
    }

    double uniform(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    double gamma(double shape, double rate) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1 / rate)
                .sample();
    }

    /** Returns true with probability min(1, exp(logChance)), and false if {@code logChance} is NaN. */
    boolean chance(double logChance) {
        return logChance > -exponential.sample();
    }

    /** Draws from a normal distribution truncated to an interval. It is exact even far in a tail (Robert 1995). */
    double cutNormal(double mean, double sd, double low, double high) {
        for (int attempt = 0; attempt < PLAIN_TRIES; attempt++) {
            double value = mean + sd * normal();
            if (value > low && value < high) {
                return value;
            }
        }
        double from = (low - mean) / sd;
        double to = (high - mean) / sd;
        if (!(from < to)) {
            throw new IllegalArgumentException("N(" + mean + ", " + sd + ") cannot be cut to " + low + ", " + high);
        }
        double standard = from > 0 ? tail(from, to) : to < 0 ? -tail(-to, -from) : middle(from, to);
        return Math.max(low, Math.min(high, mean + sd * standard));
    }

    private double tail(double from, double to) {
        double rate = (from + Math.hypot(from, 2)) / 2;
        double mass = -Math.expm1(-rate * (to - from));
        while (true) {
            double value = from - Math.log1p(-mass * random.nextDouble()) / rate;
            if (chance(-0.5 * (value - rate) * (value - rate))) {
                return value;
            }
        }
    }

    private double middle(double from, double to) {
        while (true) {
            double value = uniform(Math.max(from, -FAR), Math.min(to, FAR));
            if (chance(-0.5 * value * value)) {
                return value;
            }
        }
    }
}

package org.fertcast.demography.un;

import java.util.List;

/**
 * One Markov chain for the recovery (phase III). The TFR f follows f(t + 1) = μ + ρ (f(t) - μ) + N(0, σ), where each
 * population has its own μ and ρ.
 */
final class RecoveryChain {
    private static final double GREATEST_SD = 0.5;

    final CutLaw level;
    final CutLaw persistence;
    double sd;

    private final List<Steps> training;
    private final MetropolisStep sdMove;
    private final double count;

    /**
     * The sufficient statistics of a population's recovery: sums over its steps, each from a TFR u to the next TFR v.
     */
    record Steps(int count, double u, double v, double uu, double uv, double vv) {
        static Steps of(SteppedTfr series) {
            Steps sums = new Steps(0, 0, 0, 0, 0, 0);
            for (int t = Phases.of(series).recovery(); t < series.last(); t++) {
                sums = sums.plus(series.values[t], series.values[t + 1]);
            }
            return sums;
        }

        Steps plus(double from, double to) {
            return new Steps(count + 1, u + from, v + to, uu + from * from, uv + from * to, vv + to * to);
        }

        /** Returns Σ (u - μ)², where u is the TFR before each step. */
        double squaresBefore(double mu) {
            return uu - 2 * mu * u + count * mu * mu;
        }

        /** Returns Σ (u - μ)(v - μ), where u and v are the TFRs before and after each step. */
        double products(double mu) {
            return uv - mu * (u + v) + count * mu * mu;
        }

        double squaredErrors(double mu, double rho) {
            return vv - 2 * mu * v + count * mu * mu - 2 * rho * products(mu) + rho * rho * squaresBefore(mu);
        }
    }

    RecoveryChain(List<Steps> training, RandomDraws random) {
        this.training = training;
        level = new CutLaw(2.1, 0.318, Double.POSITIVE_INFINITY, training.size(), random);
        persistence = new CutLaw(1, 0.289, 1, training.size(), random);
        sd = random.uniform(0.05, 0.2);
        sdMove = new MetropolisStep(random, 0.2);
        count = training.stream().mapToInt(Steps::count).sum();
    }

    void sweep(boolean tuning) {
        for (int c = 0; c < training.size(); c++) {
            level.values[c] = drawLevel(training.get(c), persistence.values[c]);
            persistence.values[c] = drawPersistence(training.get(c), level.values[c]);
        }
        double weight = -0.5 / (sd * sd);
        level.update(levels -> weight * squaredErrors(levels, persistence.values), tuning);
        persistence.update(rhos -> weight * squaredErrors(level.values, rhos), tuning);

        double logStretch = sdMove.propose();
        double next = sd * Math.exp(logStretch);
        double gain = (1 - count) * logStretch
                - (0.5 / (next * next) + weight) * squaredErrors(level.values, persistence.values);
        boolean inside = next > CutLaw.LEAST_SPREAD && next < GREATEST_SD;
        if (sdMove.accepts(inside ? gain : Double.NEGATIVE_INFINITY, tuning)) {
            sd = next;
        }
    }

    double drawLevel(Steps steps, double rho) {
        double weight = (1 - rho) / (sd * sd);
        return level.draw(weight * (1 - rho) * steps.count(), weight * (steps.v() - rho * steps.u()));
    }

    double drawPersistence(Steps steps, double mu) {
        return persistence.draw(steps.squaresBefore(mu) / (sd * sd), steps.products(mu) / (sd * sd));
    }

    private double squaredErrors(double[] levels, double[] rhos) {
        double sum = 0;
        for (int c = 0; c < levels.length; c++) {
            sum += training.get(c).squaredErrors(levels[c], rhos[c]);
        }
        return sum;
    }
}

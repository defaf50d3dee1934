package org.fertcast.demography.un;

/** A normal law of the world, with the priors mean ~ N(m₀, s₀) and 1 / spread² ~ Gamma(1, rate s₀²). */
final class WorldLaw {
    final double priorMean;
    final double priorSd;
    double mean;
    double spread;

    /** Starts at a random point near the middle of the prior. */
    WorldLaw(double priorMean, double priorSd, RandomDraws random) {
        this.priorMean = priorMean;
        this.priorSd = priorSd;
        mean = priorMean + priorSd * random.uniform(-1, 1);
        spread = priorSd * random.uniform(0.7, 1.5);
    }

    double draw(RandomDraws random) {
        return mean + spread * random.normal();
    }

    /** Up to a term in the spread alone. */
    double logDensity(double value) {
        double standard = (value - mean) / spread;
        return -0.5 * standard * standard;
    }

    /** The log prior of a mean and the logarithm of a spread, up to a constant. */
    double logPrior(double someMean, double someSpread) {
        double standard = (someMean - priorMean) / priorSd;
        double ratio = priorSd / someSpread;
        return -0.5 * standard * standard - ratio * ratio - 2 * Math.log(someSpread);
    }

    /** A Gibbs step, given values drawn from the law. */
    void update(double[] values, RandomDraws random) {
        double priorVariance = priorSd * priorSd;
        double variance = spread * spread;
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        double precision = 1 / priorVariance + values.length / variance;
        mean = (priorMean / priorVariance + sum / variance) / precision + random.normal() / Math.sqrt(precision);
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        spread = 1 / Math.sqrt(random.gamma(1 + values.length / 2.0, priorVariance + squares / 2));
    }
}

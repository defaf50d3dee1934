package org.fertcast.demography.un;

/**
 * The world-level normal distribution of a parameter across populations. Its mean has the prior N(m₀, s₀), and its
 * precision 1 / spread² has the prior Gamma(1, rate s₀²).
 */
final class WorldLaw {
    final double priorMean;
    final double priorSd;
    double mean;
    double spread;

    /** Starts the mean and the standard deviation at random values near the middle of their priors. */
    WorldLaw(double priorMean, double priorSd, RandomDraws random) {
        this.priorMean = priorMean;
        this.priorSd = priorSd;
        mean = priorMean + priorSd * random.uniform(-1, 1);
        spread = priorSd * random.uniform(0.7, 1.5);
    }

    double draw(RandomDraws random) {
        return mean + spread * random.normal();
    }

    /** Returns the log density of a value, without the term that depends only on the standard deviation. */
    double logDensity(double value) {
        double standard = (value - mean) / spread;
        return -0.5 * standard * standard;
    }

    /**
     * Returns the log prior density, up to a constant, of candidate values for the mean and the standard deviation of
     * a parameter across the world's populations. The density is with respect to the logarithm of the standard
     * deviation.
     */
    double logPrior(double someMean, double someSpread) {
        double standard = (someMean - priorMean) / priorSd;
        double ratio = priorSd / someSpread;
        return -0.5 * standard * standard - ratio * ratio - 2 * Math.log(someSpread);
    }

    /** Draws a new mean and standard deviation by Gibbs steps, given the populations' values. */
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

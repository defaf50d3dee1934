package org.fertcast.demography.un;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Erf;

/**
 * One chain's state of a hierarchical normal distribution truncated to (0, limit): its mean and standard deviation,
 * which have uniform priors, and the populations' values that are drawn from it.
 */
final class CutLaw {
    static final double LEAST_SPREAD = 1e-5;

    /** The number of standard deviations beyond which a normal tail probability is under 1e-9, and is taken as 0. */
    private static final double FAR = 6;

    double mean;
    double spread;

    /**
     * The values that follow this truncated normal distribution, such as long-run TFRs, one for each population that it
     * is learnt from.
     */
    double[] values;

    private final double greatestMean;
    private final double greatestSpread;
    private final double limit;
    private final RandomDraws random;
    private final MetropolisStep[] moves = new MetropolisStep[4];

    CutLaw(double greatestMean, double greatestSpread, double limit, int count, RandomDraws random) {
        this.greatestMean = greatestMean;
        this.greatestSpread = greatestSpread;
        this.limit = limit;
        this.random = random;
        mean = greatestMean * random.uniform(0.5, 1);
        spread = greatestSpread * random.uniform(0.1, 1);
        values = new double[count];
        Arrays.setAll(values, i -> draw(0, 0));
        Arrays.setAll(moves, i -> new MetropolisStep(random, i % 2 == 0 ? 0.05 : 0.3));
    }

    /**
     * Draws one population's value x of the parameter that follows this truncated normal distribution, from its
     * posterior given data whose log likelihood is {@code pull * x - precision * x² / 2}.
     */
    double draw(double precision, double pull) {
        double prior = 1 / (spread * spread);
        return random.cutNormal(
                (pull + prior * mean) / (precision + prior), 1 / Math.sqrt(precision + prior), 0, limit);
    }

    /**
     * Updates the mean and the standard deviation of a parameter's distribution across populations by Metropolis steps:
     * first with the populations' values fixed, and then moving the values with them, so that the chain can escape from
     * a small standard deviation.
     */
    void update(ToDoubleFunction<double[]> logLikelihood, boolean tuning) {
        double current = logDensity(mean, spread, values) + logLikelihood.applyAsDouble(values);
        for (int move = 0; move < moves.length; move++) {
            double size = moves[move].propose();
            double nextMean = move % 2 == 0 ? mean + size : mean;
            double logStretch = move % 2 == 0 ? 0 : size;
            double stretch = Math.exp(logStretch);
            boolean carried = move >= 2;
            double[] nextValues = values.clone();
            for (int i = 0; carried && i < values.length; i++) {
                nextValues[i] = nextMean + stretch * (values[i] - mean);
            }
            double next = logDensity(nextMean, stretch * spread, nextValues) + logLikelihood.applyAsDouble(nextValues);
            double logJacobian = logStretch * (carried ? values.length + 1 : 1);
            if (moves[move].accepts(next - current + logJacobian, tuning)) {
                mean = nextMean;
                spread *= stretch;
                values = nextValues;
                current = next;
            }
        }
    }

    private double logDensity(double someMean, double someSpread, double[] someValues) {
        if (someMean <= 0 || someMean >= greatestMean || someSpread < LEAST_SPREAD || someSpread > greatestSpread) {
            return Double.NEGATIVE_INFINITY;
        }
        double squares = 0;
        for (double value : someValues) {
            if (value < 0 || value > limit) {
                return Double.NEGATIVE_INFINITY;
            }
            squares += (value - someMean) * (value - someMean);
        }
        double mass = 1 - tail(someMean / someSpread) - tail((limit - someMean) / someSpread);
        return -0.5 * squares / (someSpread * someSpread) - someValues.length * Math.log(someSpread * mass);
    }

    private static double tail(double sds) {
        return sds > FAR ? 0 : 0.5 * Erf.erfc(sds / Math.sqrt(2));
    }
}

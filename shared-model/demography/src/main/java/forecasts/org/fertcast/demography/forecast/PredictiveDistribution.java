package org.fertcast.demography.forecast;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.core.Parameters;

/**
 * One joint distribution of future rates over ages and years. It is stored as its family and parameters, and read back
 * through {@code Distributions}; a released family's parameters must stay readable. Rates are finite and not negative.
 */
public interface PredictiveDistribution {
    /** Its age definition is that of the rates drawn: a cohort method's is {@code REACHED}, whatever the data's. */
    Frame frame();

    String family();

    Parameters parameters();

    /** The point forecast. */
    double[][] central();

    /** The same generator state gives the same paths. */
    Sampler sampler(UniformRandomProvider random);

    /** The same paths, for a caller that reads only their first years. The later ones may be left as they were. */
    default Sampler sampler(UniformRandomProvider random, int years) {
        return sampler(random);
    }

    /** Each cell's quantile in closed form, or empty if it has to be taken from paths. */
    default Optional<double[][]> quantile(double probability) {
        return Optional.empty();
    }

    /** Draws paths one after another, in one thread. */
    @FunctionalInterface
    interface Sampler {
        /** Overwrites the array with the next path. */
        void next(double[][] rates);
    }
}

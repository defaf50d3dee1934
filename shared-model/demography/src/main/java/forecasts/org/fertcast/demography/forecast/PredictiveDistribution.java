package org.fertcast.demography.forecast;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.core.Parameters;

/**
 * One joint distribution of future rates over ages and years. It is stored as its family and parameters, and read back
 * through {@code Distributions}; once a version of Fertcast has shipped a family, its stored parameters must stay
 * readable. Rates are finite and not negative.
 */
public interface PredictiveDistribution {
    /**
     * Returns the years, ages and age definition of the rates that are drawn. For a cohort method the definition is
     * {@code REACHED}, even if the data have another.
     */
    Frame frame();

    String family();

    Parameters parameters();

    /** The point forecast. */
    double[][] central();

    /** Returns a sampler of paths. The same generator state gives the same paths. */
    Sampler sampler(UniformRandomProvider random);

    /**
     * Returns a sampler for a caller that reads only the first {@code years} years of each path. Those years equal the
     * full sampler's, and later years may be left unwritten.
     */
    default Sampler sampler(UniformRandomProvider random, int years) {
        return sampler(random);
    }

    /**
     * The quantile of the rate in each year and at each age, in closed form, or empty if it has to be taken from paths.
     */
    default Optional<double[][]> quantile(double probability) {
        return Optional.empty();
    }

    /** Draws simulated paths of future rates by year and age, one after another. It is not thread-safe. */
    @FunctionalInterface
    interface Sampler {
        /** Overwrites the array with the next path. */
        void next(double[][] rates);
    }
}

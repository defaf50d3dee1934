package org.fertcast.demography.forecast;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.core.Parameters;

/**
 * One joint distribution of future rates over ages and years. Rates are finite and not negative. A distribution is
 * stored as the name of its type ({@link #family}) and its parameters, and is read back through {@code Distributions}.
 * Parameters that any released version of Fertcast has stored must stay readable.
 */
public interface PredictiveDistribution {
    /**
     * Returns the years, ages and age definition of the rates that are drawn. For a cohort method the definition is
     * {@code REACHED}, even if the data have another.
     */
    Frame frame();

    String family();

    Parameters parameters();

    /** Returns the point forecast of the rates, with a row for each forecast year and a column for each age. */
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

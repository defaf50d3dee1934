package org.fertcast.demography.forecast;

import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.core.Internal;

/**
 * A distribution that draws future numbers of women together with its fertility rates. These women are in the data's
 * age definition, and replace those that would be projected from the observations stored with the forecast.
 */
@Internal
public interface SuppliesWomen {
    /**
     * Returns the point forecast of the numbers of women, with a column for each age and a row for each forecast year
     * for which they are available. If it has no rows, the women come from the data stored with the forecast.
     */
    double[][] centralWomen();

    /**
     * Returns a sampler of rates and women. Its rates equal those of the distribution's sampler of rates alone, given
     * the same generator.
     */
    JointSampler samplerWithWomen(UniformRandomProvider random);

    /**
     * Draws simulated paths of future rates, each with its numbers of women, one after another. It is not thread-safe.
     */
    @FunctionalInterface
    interface JointSampler {
        /** Overwrites the arrays with the fertility rates and the numbers of women of the next sample path. */
        void next(double[][] rates, double[][] women);
    }
}

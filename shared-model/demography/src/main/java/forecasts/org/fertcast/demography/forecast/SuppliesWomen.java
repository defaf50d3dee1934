package org.fertcast.demography.forecast;

import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.core.Internal;

/**
 * A distribution that draws women together with its rates. These women are in the data's age definition, and replace
 * those of the jump-off.
 */
@Internal
public interface SuppliesWomen {
    /**
     * Returns the point forecast of women as {@code [h - 1][age - first]}, for as many years as there are women. If it
     * has no rows, the women of the jump-off are used.
     */
    double[][] centralWomen();

    /** Returns a sampler of rates and women. Its rates equal those of the plain sampler with the same generator. */
    JointSampler samplerWithWomen(UniformRandomProvider random);

    /** Draws paths one after another, in one thread. */
    @FunctionalInterface
    interface JointSampler {
        /** Overwrites both arrays with the next path. */
        void next(double[][] rates, double[][] women);
    }
}

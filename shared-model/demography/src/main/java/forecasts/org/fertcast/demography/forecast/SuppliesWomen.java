package org.fertcast.demography.forecast;

import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.core.Internal;

/** A distribution that draws its women with its rates. They replace the jump-off's, in the data's age definition. */
@Internal
public interface SuppliesWomen {
    /** {@code [h - 1][age - first]}, for as many years as there are women. With no rows the jump-off's are used. */
    double[][] centralWomen();

    /** Its rates are those of the plain sampler with the same generator. */
    JointSampler samplerWithWomen(UniformRandomProvider random);

    /** Draws paths one after another, in one thread. */
    @FunctionalInterface
    interface JointSampler {
        /** Overwrites both arrays with the next path. */
        void next(double[][] rates, double[][] women);
    }
}

package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/**
 * A distribution of rates as they will be observed, which can also give the underlying rates: those without the random
 * variation in counts of births.
 */
@Internal
public interface HasUnderlyingRates {
    /** Returns the distribution of the rates without random variation in births, for the same years and ages. */
    PredictiveDistribution underlying();

    /**
     * Returns a distribution's underlying rates (those without random variation in births), or the distribution itself
     * if it does not model that variation separately. Any rescaling of the simulated paths only corrects a skew which
     * that variation causes, so the underlying rates are taken from before any rescaling.
     */
    static PredictiveDistribution of(PredictiveDistribution distribution) {
        PredictiveDistribution source = distribution instanceof Rescaled rescaled ? rescaled.inner() : distribution;
        return source instanceof HasUnderlyingRates counted ? counted.underlying() : distribution;
    }
}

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
     * Returns the distribution of the underlying rates (those without random variation in births), or the given
     * distribution if it does not model that variation separately. If the given distribution is {@link Rescaled}, the
     * underlying rates are not rescaled, since rescaling only corrects a skew caused by the random variation.
     */
    static PredictiveDistribution of(PredictiveDistribution distribution) {
        PredictiveDistribution source = distribution instanceof Rescaled rescaled ? rescaled.inner() : distribution;
        return source instanceof HasUnderlyingRates counted ? counted.underlying() : distribution;
    }
}

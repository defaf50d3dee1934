package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/** A distribution of rates as they will be counted, which can also give them without the chance in counts of births. */
@Internal
public interface HasUnderlyingRates {
    /** In the same frame. */
    PredictiveDistribution underlying();

    /**
     * Returns a distribution's underlying rates, or the distribution itself if it does not tell them from chance. Rescaling
     * only corrects a skew that chance causes, so the underlying rates are taken from before it.
     */
    static PredictiveDistribution of(PredictiveDistribution distribution) {
        PredictiveDistribution source = distribution instanceof Rescaled rescaled ? rescaled.inner() : distribution;
        return source instanceof HasUnderlyingRates counted ? counted.underlying() : distribution;
    }
}

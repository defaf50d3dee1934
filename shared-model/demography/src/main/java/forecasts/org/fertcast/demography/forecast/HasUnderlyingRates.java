package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/** A distribution of rates as they will be counted, which can also give them without the chance in counts of births. */
@Internal
public interface HasUnderlyingRates {
    /** In the same frame. */
    PredictiveDistribution underlying();
}

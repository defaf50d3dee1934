package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/**
 * A distribution whose simulated paths of rates are those of an inner distribution times a fixed factor for each year
 * and age. That holds only while a path's TFR stays well below {@link #limit}, at which it is capped.
 */
@Internal
public interface Rescaled {
    PredictiveDistribution inner();

    /**
     * Returns the factors by which the wrapped distribution's rates are multiplied, with a row for each forecast year
     * and a column for each age.
     */
    double[][] factors();

    /** The total fertility at which a sample path is capped. */
    double limit();
}

package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/**
 * A distribution whose paths are those of an inner distribution times fixed factors, as long as their TFR stays well
 * below a limit.
 */
@Internal
public interface Rescaled {
    PredictiveDistribution inner();

    /**
     * Returns the factors by which the wrapped distribution's rates are multiplied, as {@code [h - 1][age - first]}.
     */
    double[][] factors();

    /** The total fertility at which a sample path is capped. */
    double limit();
}

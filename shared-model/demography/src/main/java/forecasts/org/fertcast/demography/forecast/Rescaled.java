package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/**
 * A distribution whose paths are those of an inner distribution times fixed factors, as long as their TFR stays well
 * below a limit.
 */
@Internal
public interface Rescaled {
    PredictiveDistribution inner();

    /** Returns the factors on the inner distribution's rates, as {@code [h - 1][age - first]}. */
    double[][] factors();

    /** The total fertility at which paths are cut off. */
    double limit();
}

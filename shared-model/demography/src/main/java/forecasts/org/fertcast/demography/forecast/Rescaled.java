package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/** A distribution whose paths are another's times fixed factors, as long as their totals stay well below a limit. */
@Internal
public interface Rescaled {
    PredictiveDistribution inner();

    /** {@code [h - 1][age - first]} */
    double[][] factors();

    /** The total fertility at which paths are cut off. */
    double limit();
}

package org.fertcast.demography.forecast;

import java.util.Optional;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;

/**
 * Reads stored distributions. Each is listed in {@code META-INF/services}, so
 * that this package depends on no method.
 */
@Internal
public interface Family {
    /** Empty if the family is not one of these. */
    Optional<PredictiveDistribution> read(String family, Frame frame, Parameters parameters);
}

package org.fertcast.demography.forecast;

import java.util.Optional;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;

/**
 * Restores stored forecast distributions of one or more families (named types of distribution, such as "gaussian").
 * Implementations are listed in {@code META-INF/services}, so that this package depends on no forecasting method.
 */
@Internal
public interface Family {
    /**
     * Restores a stored forecast distribution; empty if this implementation does not know the family (the name of the
     * distribution's type).
     */
    Optional<PredictiveDistribution> read(String family, Frame frame, Parameters parameters);
}

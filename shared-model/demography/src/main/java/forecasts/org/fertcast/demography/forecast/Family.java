package org.fertcast.demography.forecast;

import java.util.Optional;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;

/**
 * Restores stored distributions of one or more families. Implementations are listed in {@code META-INF/services}, so
 * that this package depends on no method.
 */
@Internal
public interface Family {
    /** Restores a stored distribution; empty if this implementation does not know the family. */
    Optional<PredictiveDistribution> read(String family, Frame frame, Parameters parameters);
}

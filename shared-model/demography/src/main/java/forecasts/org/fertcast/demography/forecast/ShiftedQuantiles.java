package org.fertcast.demography.forecast;

import java.util.Optional;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.AgeDefinition;

/** A distribution that knows its cells' quantiles in another age definition than its frame's. */
@Internal
public interface ShiftedQuantiles {
    /**
     * Returns each rate's quantile in the given age definition, as {@code [h - 1][age - first]}; empty if it has to be
     * taken from paths.
     */
    Optional<double[][]> quantile(AgeDefinition definition, double probability);
}

package org.fertcast.demography.forecast;

import java.util.Optional;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.AgeDefinition;

/**
 * A distribution that knows the quantiles of its rates under the other age definition (completed or reached) than the
 * one in which it draws them.
 */
@Internal
public interface ShiftedQuantiles {
    /**
     * Returns each rate's quantile in the given age definition, as {@code [h - 1][age - first]}; empty if it has to be
     * taken from paths.
     */
    Optional<double[][]> quantile(AgeDefinition definition, double probability);
}

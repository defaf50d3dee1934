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
     * Returns each rate's quantile in the given age definition, with a row for each forecast year and a column for each
     * age. The result is empty if the quantile has to be estimated from simulated paths.
     */
    Optional<double[][]> quantile(AgeDefinition definition, double probability);
}

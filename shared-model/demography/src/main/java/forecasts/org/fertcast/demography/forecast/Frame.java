package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.numeric.Vectors;

/**
 * The grid that a forecast covers: the years origin + 1 to origin + horizon, by single age. Arrays are
 * {@code [h - 1][age - first]}.
 */
public record Frame(int origin, int horizon, Range ages, AgeDefinition definition) {
    public double[][] newArray() {
        return Vectors.zeros(horizon, ages.size());
    }
}

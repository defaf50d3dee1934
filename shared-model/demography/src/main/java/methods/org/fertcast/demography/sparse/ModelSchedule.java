package org.fertcast.demography.sparse;

import java.util.Arrays;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.numeric.Vectors;

/**
 * The age pattern that is assumed when no population has rates by age: a beta density between the exact ages 14 and 51,
 * with a mean of 29 and a standard deviation that rises from 5.6 years at a TFR of 1.5 to 7.5 at a TFR of 7.
 */
@Internal
public final class ModelSchedule {
    public static final Range AGES = new Range(15, 49);
    static final double MEAN_AGE = 29;

    private static final double START = 14;
    private static final double SPAN = 37;

    private ModelSchedule() {}

    /** The shares of total fertility at {@link #AGES}. */
    public static double[] shares(double tfr) {
        double deviation = (5.6 + 1.9 * Math.max(0, Math.min(1, (tfr - 1.5) / 5.5))) / SPAN;
        double mean = (MEAN_AGE - START) / SPAN;
        double size = mean * (1 - mean) / (deviation * deviation) - 1;
        double[] density = AGES.stream()
                .mapToDouble(age -> (age + 0.5 - START) / SPAN)
                .map(u -> StrictMath.pow(u, mean * size - 1) * StrictMath.pow(1 - u, (1 - mean) * size - 1))
                .toArray();
        return Vectors.scaled(1 / Arrays.stream(density).sum(), density);
    }
}

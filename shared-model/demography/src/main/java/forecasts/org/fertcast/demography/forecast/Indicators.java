package org.fertcast.demography.forecast;

import java.util.Arrays;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.numeric.Vectors;

/** Total fertility and mean age of rates by single age. */
@Internal
public final class Indicators {
    private Indicators() {}

    public static double tfr(double[] rates) {
        return Vectors.sum(rates);
    }

    /** Returns the TFR of each year, from rates {@code [year][age]}. */
    public static double[] tfrs(double[][] rates) {
        return Arrays.stream(rates).mapToDouble(Indicators::tfr).toArray();
    }

    /** Returns the mean age at birth in years above the first age; NaN if all rates are zero. */
    public static double meanIndex(double[] rates) {
        double weighted = 0;
        for (int x = 0; x < rates.length; x++) {
            weighted += x * rates[x];
        }
        return weighted / tfr(rates);
    }
}

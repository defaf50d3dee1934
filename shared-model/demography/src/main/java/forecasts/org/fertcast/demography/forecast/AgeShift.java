package org.fertcast.demography.forecast;

import org.fertcast.demography.data.AgeDefinition;

/** Converts a year's rates between two definitions of age: age in completed years, and age reached during the year. */
public final class AgeShift {
    private AgeShift() {}

    /**
     * Converts one year's rates. Women who reach age x in a year spend half of it aged x - 1 and half aged x, so each
     * converted rate is the mean of two neighbouring rates. The neighbour beyond the first or last age is extrapolated
     * linearly, and floored at 0.
     *
     * @return {@code rates} itself if the definitions agree, and otherwise {@code scratch}, overwritten
     */
    public static double[] convert(double[] rates, AgeDefinition from, AgeDefinition to, double[] scratch) {
        if (from == to) {
            return rates;
        }
        int last = rates.length - 1;
        if (to == AgeDefinition.REACHED) {
            scratch[0] = edge(rates[0], rates[Math.min(1, last)]);
            for (int x = 1; x <= last; x++) {
                scratch[x] = 0.5 * (rates[x - 1] + rates[x]);
            }
        } else {
            for (int x = 0; x < last; x++) {
                scratch[x] = 0.5 * (rates[x] + rates[x + 1]);
            }
            scratch[last] = edge(rates[last], rates[Math.max(0, last - 1)]);
        }
        return scratch;
    }

    /**
     * Converts the rates {@code [year][age]} between age in completed years and age reached during the year. It returns
     * {@code rates} itself if {@code from} equals {@code to}, and otherwise {@code scratch}, overwritten.
     */
    public static double[][] convert(double[][] rates, AgeDefinition from, AgeDefinition to, double[][] scratch) {
        if (from == to) {
            return rates;
        }
        for (int t = 0; t < rates.length; t++) {
            convert(rates[t], from, to, scratch[t]);
        }
        return scratch;
    }

    private static double edge(double end, double inner) {
        return 0.5 * (end + Math.max(0, 2 * end - inner));
    }
}

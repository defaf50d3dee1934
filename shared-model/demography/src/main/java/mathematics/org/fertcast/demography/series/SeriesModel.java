package org.fertcast.demography.series;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.fertcast.demography.core.Parameters;

/**
 * A fitted model of one annual series, with all that a forecast needs and none of the data. Horizon h is at index h -
 * 1, and counts from the series' last element, even if that is missing. The parameters' uncertainty is left out.
 */
public sealed interface SeriesModel permits Arima, Ets {
    /** Rebuilds an ARIMA or exponential smoothing model from the named numbers that {@link #parameters} saved it as. */
    static SeriesModel of(Parameters parameters) {
        return parameters.has(Arima.ORDERS) ? new Arima(parameters) : new Ets(parameters);
    }

    Parameters parameters();

    /** Returns the model's conventional name, such as {@code ARIMA(1,1,0) with drift} or {@code ETS(A,Ad,N)}. */
    String name();

    double[] means(int horizon);

    /**
     * Returns the first {@code count} psi weights, which are the effects of a unit shock on the series 0, 1, 2 ...
     * years later. They include the differencing, and the first is 1.
     */
    double[] psi(int count);

    /** The variance of one year's shock, in the series' units squared. */
    double shockVariance();

    /**
     * Returns the number of missing values at the end of the series. Their unknown shocks add to every horizon's error.
     */
    int missingAtEnd();

    default double[] variances(int horizon) {
        int gap = missingAtEnd();
        double[] sums = psi(gap + horizon);
        Arrays.setAll(sums, j -> shockVariance() * sums[j] * sums[j] + (j == 0 ? 0 : sums[j - 1]));
        return Arrays.copyOfRange(sums, gap, sums.length);
    }

    /** One future path, driven by standard normal draws. */
    default double[] simulate(int horizon, DoubleSupplier normal) {
        int gap = missingAtEnd();
        double[] psi = psi(gap + horizon);
        double[] path = means(horizon);
        double deviation = Math.sqrt(shockVariance());
        for (int year = -gap; year < horizon; year++) {
            double shock = deviation * normal.getAsDouble();
            for (int h = Math.max(0, year); h < horizon; h++) {
                path[h] += psi[h - year] * shock;
            }
        }
        return path;
    }
}

package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;

/** The medians of a forecast's TFR and mean age, by year. They can differ from the point forecasts. */
@Internal
// The record is never compared or shared, so array components are safe.
@SuppressWarnings("ArrayRecordComponent")
public record Medians(double[] tfr, double[] mab) {
    public static Medians of(Forecast forecast) {
        double[][][] columns = SummaryBands.quantiles(forecast, forecast.ages(), false, new double[] {0.5});
        return new Medians(columns[0][1], columns[1][1]);
    }
}

package org.fertcast.demography.series;

import java.util.stream.IntStream;
import org.fertcast.demography.numeric.Vectors;

/**
 * A time series after it is differenced d times and divided by its standard deviation. Each missing value is first
 * interpolated, and gets a dummy regressor of its own. Together with a correction to the likelihood's determinant term,
 * this gives the same likelihood as skipping the missing value (Gómez, Maravall and Peña 1999).
 */
final class Differenced {
    final Span span;
    final int d;
    final double[] values;
    final double unit;

    /** The indices of the missing values in the undifferenced series. */
    final int[] gaps;

    /** For each missing value, the change in the differenced series if that value rose by 1. */
    final double[][] regressors;

    Differenced(Span span, int d) {
        this.span = span;
        this.d = d;
        double[] raw = Span.differences(span.values, d);
        double[] centred = Vectors.difference(raw, Vectors.filled(raw.length, Span.mean(raw)));
        unit = Span.isConstant(raw) ? 1 : Math.sqrt(Vectors.dot(centred, centred) / raw.length);
        values = Vectors.scaled(1 / unit, raw);
        gaps = IntStream.range(0, span.values.length)
                .filter(t -> span.missing[t])
                .toArray();
        regressors = new double[gaps.length][];
        for (int i = 0; i < gaps.length; i++) {
            double[] pulse = new double[span.values.length];
            pulse[gaps[i]] = 1;
            regressors[i] = Span.differences(pulse, d);
        }
    }

    /**
     * Returns the number of observations in the likelihood: the series' non-missing values, less one for each time that
     * it was differenced.
     */
    int count() {
        return span.observed - d;
    }
}

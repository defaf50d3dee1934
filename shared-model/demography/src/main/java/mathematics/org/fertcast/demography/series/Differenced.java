package org.fertcast.demography.series;

import java.util.stream.IntStream;
import org.fertcast.demography.numeric.Vectors;

/**
 * A series after d differences, in units of its spread. Each missing value is filled in and given a regressor of its
 * own; with a correction to the determinant, that has the likelihood of skipping it (Gómez, Maravall and Peña 1999).
 */
final class Differenced {
    final Span span;
    final int d;
    final double[] values;
    final double unit;

    /** The years of the missing values, and what a rise of 1 in each does to the differences. */
    final int[] gaps;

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

    /** The number of values that the likelihood rests on. */
    int count() {
        return span.observed - d;
    }
}

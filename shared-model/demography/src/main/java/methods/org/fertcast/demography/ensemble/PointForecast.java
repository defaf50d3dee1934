package org.fertcast.demography.ensemble;

import java.util.Arrays;
import org.fertcast.demography.core.Range;

/** A point forecast of the square-root rates by age, and the noise-filtered rates and trends that it started from. */
@SuppressWarnings("ArrayRecordComponent") // The record is internal and never compared.
record PointForecast(FilteredYear start, Range ages, Horizon horizon, double[] roots) {
    /** Returns the variance that sampling noise adds to the forecast at the age with the given index. */
    double noise(int x) {
        return start.chance()[x];
    }

    /**
     * Returns this forecast scaled so that its expected rates sum to the total. An expected rate is the square of the
     * {@link #centre} plus the variance of the sampling noise.
     */
    PointForecast withTotal(double total) {
        double visible = 0;
        for (int x = 0; x < roots.length; x++) {
            visible += noise(x) - start.noise().hidden(start.level()[x]);
        }
        return new PointForecast(
                start, ages, horizon, AgeCurves.withTotal(roots, total - Math.min(total / 2, visible)));
    }

    /**
     * Returns the mean of the forecast distribution of the square-root rates. At each age it is
     * sqrt(forecast rate - v), or 0 if the difference is negative. Here v is the variance of the sampling noise that
     * grouping or smoothing removed from the data ({@link Noise#hidden}). Simulated square roots get the full noise,
     * whose variance raises their expected square. For raw data this only offsets the downward bias of the square root
     * of a noisy rate. Smoothed data have less of that bias, so v is subtracted to keep the expected rate from being
     * too high.
     */
    double[] centre() {
        double[] centre = new double[roots.length];
        Arrays.setAll(
                centre,
                x -> Math.sqrt(Math.max(0, roots[x] * roots[x] - start.noise().hidden(start.level()[x]))));
        return centre;
    }
}

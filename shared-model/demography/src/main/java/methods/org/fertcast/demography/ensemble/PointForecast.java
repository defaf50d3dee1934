package org.fertcast.demography.ensemble;

import java.util.Arrays;
import org.fertcast.demography.core.Range;

/** A point forecast of the roots by age, and the state that it was made from. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
record PointForecast(FilteredYear start, Range ages, Horizon horizon, double[] roots) {
    /** The variance of chance at an age, by its index. */
    double noise(int x) {
        return start.chance()[x];
    }

    /** The same pattern with this total of the {@link #centre}'s rates and the noise. */
    PointForecast withTotal(double total) {
        double visible = 0;
        for (int x = 0; x < roots.length; x++) {
            visible += noise(x) - start.noise().hidden(start.level()[x]);
        }
        return new PointForecast(
                start, ages, horizon, AgeCurves.withTotal(roots, total - Math.min(total / 2, visible)));
    }

    /**
     * The centre of the distribution. Adding noise to a root raises the mean of its square by the noise's variance. That
     * undoes what taking roots of noisy rates lost, but nothing was lost to hidden noise, so it is taken off first.
     */
    double[] centre() {
        double[] centre = new double[roots.length];
        Arrays.setAll(
                centre,
                x -> Math.sqrt(Math.max(0, roots[x] * roots[x] - start.noise().hidden(start.level()[x]))));
        return centre;
    }
}

package org.fertcast.demography.ensemble;

import org.fertcast.demography.core.Range;

/** A point forecast of the roots by age, and the state that it was made from. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
record Outlook(State start, Range ages, Horizon horizon, double[] roots) {
    /** The variance of chance at an age, by its index. */
    double noise(int x) {
        return Noise.inForecast(start.noise(), start.level()[x]);
    }
}

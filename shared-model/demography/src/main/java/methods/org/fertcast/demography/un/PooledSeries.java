package org.fertcast.demography.un;

import org.fertcast.demography.core.Digest;

/**
 * One population among those sampled together.
 *
 * @param trains whether the world's parameters learn from it; one that holds others only gets parameters of its own
 */
record PooledSeries(String code, SteppedTfr series, boolean trains) {
    void addTo(Digest digest) {
        digest.add(code)
                .add(trains ? 1 : 0)
                .add(series.step)
                .add(series.firstYear)
                .add(series.values);
    }

    boolean hasRecovery() {
        return Phases.of(series).current(series) == 3;
    }
}

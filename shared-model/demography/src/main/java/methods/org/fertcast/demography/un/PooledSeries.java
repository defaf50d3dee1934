package org.fertcast.demography.un;

import org.fertcast.demography.core.Digest;

/**
 * The TFR series of one of the populations whose parameters are sampled together in the UN's hierarchical model.
 *
 * @param trains whether the world-level parameters are learnt from this population; if not, as when it contains other
 *     populations, only its own parameters are sampled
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

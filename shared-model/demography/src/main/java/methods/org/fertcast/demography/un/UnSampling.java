package org.fertcast.demography.un;

import java.util.List;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;

/** The number and length of the Markov chains. Lengths are counted in sweeps, each of which updates all parameters. */
record UnSampling(int chains, int warmup, int sweeps) {
    static final List<Setting> SETTINGS = List.of(
            new Setting("chains", "4", "The number of chains, which run side by side."),
            new Setting("warmup", "1000", "The sweeps of each chain that tune the sampler and are thrown away."),
            new Setting("draws", "5000", "The sweeps of each chain after that. They are thinned to 1,000 in all."));

    private static final int KEPT = 1000;

    static UnSampling of(Settings settings) {
        return new UnSampling(
                settings.integer("chains", 1, 16),
                settings.integer("warmup", 10, 100_000),
                settings.integer("draws", 10, 1_000_000));
    }

    int keptOfEachChain() {
        return Math.min(sweeps, KEPT / chains);
    }
}

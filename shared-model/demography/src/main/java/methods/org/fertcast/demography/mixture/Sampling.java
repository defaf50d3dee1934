package org.fertcast.demography.mixture;

import java.util.List;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.mcmc.Chain;

/**
 * The settings of the sampler for a mixture's posterior.
 *
 * @param doublings how often the chains' length may be doubled to pass the diagnostics
 * @param starts the number of starting points in the search for the posterior's modes
 */
record Sampling(int chains, int warmup, int draws, int doublings, int starts, Chain.Tuning tuning) {
    static final List<Setting> SETTINGS = List.of(
            new Setting("chains", "4", "The number of chains, which run side by side."),
            new Setting("warmup", "400", "The iterations of each chain that tune the sampler and are thrown away."),
            new Setting("draws", "1000", "The draws kept from each chain."),
            new Setting("doublings", "3", "How often the chains' length may be doubled to pass the diagnostics."),
            new Setting("starts", "160", "The starting points of the search for the posterior's modes."),
            new Setting(
                    "acceptance",
                    "0.8",
                    "The acceptance rate at which the step size aims; raise it if trajectories diverge."),
            new Setting("depth", "10", "A trajectory has fewer than 2^depth steps."));

    static Sampling of(Settings settings) {
        return new Sampling(
                settings.integer("chains", 1, 16),
                settings.integer("warmup", 10, 100_000),
                settings.integer("draws", 10, 10_000),
                settings.integer("doublings", 0, 8),
                settings.integer("starts", 1, 10_000),
                new Chain.Tuning(settings.number("acceptance", 0.5, 0.99), settings.integer("depth", 1, 15)));
    }
}

package org.fertcast.demography.mixture;

import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.mcmc.Coordinates;
import org.fertcast.demography.mcmc.LogDensity;

/** A mixture's log posterior with a mode at which to evaluate it: what a benchmark times. Use it in one thread. */
public final class Target {
    private static final int STARTS = 4;

    private final Posterior posterior;
    private final double[] mode;

    Target(Posterior posterior) {
        this.posterior = posterior;
        mode = new ModeSearch(posterior, RandomSource.XO_RO_SHI_RO_128_PP.create(1L))
                .run(STARTS, () -> {})
                .get(0)
                .point;
    }

    /** In the model's own parameters, as a Stan program has it. */
    public LogDensity density() {
        return posterior;
    }

    /** A local mode, in the model's own parameters. */
    public double[] mode() {
        return mode.clone();
    }

    /** As the sampler sees it, which adds the cost of the metric. Evaluate it at {@code position(mode())}. */
    public Coordinates whitened() {
        return new Whitening(posterior, posterior.expand(mode));
    }
}

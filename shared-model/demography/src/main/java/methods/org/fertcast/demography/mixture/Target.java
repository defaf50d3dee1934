package org.fertcast.demography.mixture;

import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.mcmc.Coordinates;
import org.fertcast.demography.mcmc.LogDensity;

/** A mixture's log posterior and a mode at which to evaluate it, for benchmarks to time. Use it in one thread. */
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

    /** Returns the log posterior in the model's own parameters, as a Stan program would define it. */
    public LogDensity density() {
        return posterior;
    }

    /** Returns a local mode of the posterior, in the model's own parameters and not the sampler's whitened ones. */
    public double[] mode() {
        return mode.clone();
    }

    /**
     * Returns the log posterior in the sampler's whitened coordinates, in which it is nearly standard normal. A
     * benchmark that times it also times the change of coordinates. Evaluate it at {@code position(mode())}, which is
     * the mode in those coordinates.
     */
    public Coordinates whitened() {
        return new Whitening(posterior, posterior.expand(mode));
    }
}

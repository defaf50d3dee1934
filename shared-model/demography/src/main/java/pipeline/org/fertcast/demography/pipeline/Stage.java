package org.fertcast.demography.pipeline;

import java.util.Optional;

/**
 * One of the steps, listed in {@link Pipeline}, that make a forecast. A stage can work during fitting, afterwards, or
 * both: {@link #plan} adds to the fit while the data are at hand, and {@link #project} works on the forecast from the
 * fit alone. A stage keeps no state.
 */
public interface Stage {
    /** The stage's name. It is part of the hash that identifies each forecast on which the stage works. */
    String name();

    /**
     * Returns the stage's version. Raise it whenever the stage's numbers or notices change, so that stored results are
     * computed again.
     */
    int version();

    /** Throws if this stage cannot make the requested forecast. It is called before any stage has done any work. */
    default void check(FitRequest request) {}

    /**
     * Returns the hashes of the inputs that this stage uses for the requested forecast, with a function that adds the
     * stage's results to the fit. This runs whenever the hash that identifies a forecast is computed, so it must be
     * quick and leave the real work to that function. It returns empty if the stage has nothing to do during fitting or
     * afterwards, and the stage then does not affect that hash.
     */
    Optional<Step> plan(FitRequest request);

    /**
     * Makes this stage's changes to a forecast that is being built from a fit, such as moving its paths or adding a
     * warning. It is called for every fit, so it must change nothing if {@link #plan} returned empty for that forecast.
     */
    default void project(ForecastDraft draft) {}
}

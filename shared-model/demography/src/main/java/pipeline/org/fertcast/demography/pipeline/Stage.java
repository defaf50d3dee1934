package org.fertcast.demography.pipeline;

import java.util.Optional;

/**
 * One stage of the {@link Pipeline}. A stage can work in either half of a forecast, or in both: {@link #plan} adds to
 * the fit while the data are at hand, and {@link #project} works on the forecast from the fit alone. A stage keeps no
 * state.
 */
public interface Stage {
    /** The stage's name, which enters the ids of the jobs that it works on. */
    String name();

    /**
     * Returns the stage's version. Raise it whenever the stage's numbers or notices change, so that stored results are
     * computed again.
     */
    int version();

    /** Throws if the request cannot be served, before any stage has done any work. */
    default void check(FitRequest request) {}

    /**
     * Returns what the stage reads for a request, and what it adds to the fit. This runs whenever a job's id is
     * computed, so it must be quick and leave the real work to the step. It returns empty if the stage has nothing to
     * do in either fitting or projecting, and the stage then does not affect the id.
     */
    Optional<Step> plan(FitRequest request);

    /**
     * Applies the stage to a forecast that is still being built. It is called for every fit, so it must leave that
     * forecast unchanged if {@link #plan} found nothing for the stage to do in that job.
     */
    default void project(ForecastDraft draft) {}
}

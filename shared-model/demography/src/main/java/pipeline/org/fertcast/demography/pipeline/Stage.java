package org.fertcast.demography.pipeline;

import java.util.Optional;

/**
 * One stage of the {@link Pipeline}. A stage can work on either side of Kafka, or on both: {@link #plan} adds to the fit
 * while the data are at hand, and {@link #project} works on the forecast from the fit alone. A stage keeps no state.
 */
public interface Stage {
    /** The stage's name, which enters the ids of the jobs that it works on. */
    String name();

    /** Raise it whenever the stage's numbers or notices change, so that stored results are computed again. */
    int version();

    /** Throws if the request cannot be served, before any stage has done any work. */
    default void check(FitRequest request) {}

    /**
     * Says what the stage reads for a request, and what it adds to the fit. This runs for every job's id, so it must be
     * quick and must leave the work to the step. It returns nothing if the stage has nothing to do on either side, and the
     * stage then leaves the id as it is.
     */
    Optional<Step> plan(FitRequest request);

    /** Works on the forecast. It is called for every fit, so it must leave alone one for which it planned nothing. */
    default void project(ForecastDraft draft) {}
}

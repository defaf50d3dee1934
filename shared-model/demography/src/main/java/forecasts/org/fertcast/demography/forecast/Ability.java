package org.fertcast.demography.forecast;

/** What the pipeline can do with a method's forecast beyond its own rates. A method with none stays as its paper defines it. */
public enum Ability {
    /** Its forecast can be conditioned on totals and other populations after the origin. It must give {@link GaussianRates}. */
    EVIDENCE,
    /** Its forecast can be moved to a user's targets. */
    TARGETS,
    /** It forecasts wholes, whose parts are then forecast relative to them. Its pool leaves those parts out. */
    PARTS
}

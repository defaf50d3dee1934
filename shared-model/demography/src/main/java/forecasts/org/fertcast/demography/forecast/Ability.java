package org.fertcast.demography.forecast;

/**
 * An optional stage of the pipeline that a method supports. The forecast of a method with no abilities is not
 * conditioned on evidence, moved to targets or shared among parts.
 */
public enum Ability {
    /**
     * The method's forecast can be conditioned on totals and other populations after the origin. The method must give
     * {@link GaussianRates}.
     */
    EVIDENCE,
    /** The method's forecast can be moved to a user's targets. */
    TARGETS,
    /** The method forecasts wholes, whose parts are then forecast relative to them. Its pool leaves those parts out. */
    PARTS
}

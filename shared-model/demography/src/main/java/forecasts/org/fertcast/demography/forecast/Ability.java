package org.fertcast.demography.forecast;

/**
 * An optional stage of the forecasting pipeline that a method supports. The forecast of a method with no abilities is
 * not conditioned on data from after the origin, moved to a user's targets or divided among subregions.
 */
public enum Ability {
    /**
     * The method's forecast can be conditioned on data from after the origin: total births or TFRs, and other
     * populations' rates. The method must give {@link GaussianRates}.
     */
    EVIDENCE,
    /** The method's forecast can be moved to a user's targets, such as a TFR of 1.7 in 2050. */
    TARGETS,
    /**
     * The method forecasts a region, whose subregions are then forecast relative to it. Those subregions are left out
     * of the populations that the method learns from.
     */
    PARTS,
    /** The method's paths are joint: path k is the same future in all populations, so paths can be added over them. */
    JOINT_PATHS
}

package org.fertcast.demography.scenario;

/**
 * A user's assumption from which a scenario's future rates by age are computed, such as values of the TFR and the mean
 * age by year, or convergence to another population's rates.
 */
interface Assumption {
    /** Returns the assumed rates as {@code [h - 1][age - first]}, for the years and ages of {@link Start#frame}. */
    double[][] rates(Start start);
}

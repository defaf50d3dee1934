package org.fertcast.demography.scenario;

/** One way in which a scenario can state its future rates. */
interface Assumption {
    /** Returns the assumed rates as {@code [h - 1][age - first]}, for the years and ages of {@link Start#frame}. */
    double[][] rates(Start start);
}

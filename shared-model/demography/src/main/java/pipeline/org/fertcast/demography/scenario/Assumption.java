package org.fertcast.demography.scenario;

/** One way of stating the future. */
interface Assumption {
    /** Rates as {@code [h - 1][age - first]} on the start's frame. */
    double[][] rates(Start start);
}

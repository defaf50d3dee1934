package org.fertcast.demography.driven;

/** Turns the values of a few drivers into one year's rates. Any finite values give finite rates. */
interface Curve {
    /** Overwrites the rates by single age. */
    void rates(double[] drivers, double[] rates);
}

package org.fertcast.demography.moments;

/** A family of age patterns, indexed by the mean age and standard deviation that a member roughly has. */
@FunctionalInterface
interface ShapeFamily {
    /** Overwrites the array with numbers proportional to the rates, at the ages of the basis. */
    void at(double mab, double sdab, double[] rates);
}

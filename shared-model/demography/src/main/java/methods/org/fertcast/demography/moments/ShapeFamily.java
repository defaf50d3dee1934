package org.fertcast.demography.moments;

/** A family of age patterns, indexed by the mean age and standard deviation that a member roughly has. */
@FunctionalInterface
interface ShapeFamily {
    /**
     * Fills {@code rates} with numbers proportional to the fertility rates by single age of the pattern that has
     * roughly this mean age at birth and standard deviation.
     */
    void at(double mab, double sdab, double[] rates);
}

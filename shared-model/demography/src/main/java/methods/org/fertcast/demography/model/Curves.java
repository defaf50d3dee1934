package org.fertcast.demography.model;

import java.util.List;

/** A family of curves: a sum of one or two shapes, each times a level that is not negative. */
interface Curves {
    /** Writes the curves for the search parameters {@code point} into {@code shapes[component][age]}. */
    void shapes(double[] point, ExactAges ages, double[][] shapes);

    /** Returns the starting values of the search parameters for fitting the given schedule. */
    List<double[]> starts(Observed observed);

    /** Returns further starting values to try, given the best result of the first searches. */
    default List<double[]> restarts(double[] best) {
        return List.of();
    }
}

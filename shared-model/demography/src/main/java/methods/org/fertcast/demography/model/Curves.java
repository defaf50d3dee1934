package org.fertcast.demography.model;

import java.util.List;

/** A family of curves: a sum of one or two shapes, each times a level that is not negative. */
interface Curves {
    /** Overwrites {@code shapes[component][age]} with the shapes that the point stands for. */
    void shapes(double[] point, ExactAges ages, double[][] shapes);

    /** Points from which to search. */
    List<double[]> starts(Observed observed);

    /** Points from which to search again, once the best end of the first searches is known. */
    default List<double[]> restarts(double[] best) {
        return List.of();
    }
}

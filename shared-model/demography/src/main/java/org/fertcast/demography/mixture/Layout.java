package org.fertcast.demography.mixture;

/**
 * Where each parameter stands in a vector: six for one cohort after another, then the dispersion's coefficients, which
 * end the walks, then the log sd of each walk's steps. In this order the walks' precision is a band matrix.
 */
record Layout(int cohorts) {
    int dispersion() {
        return Series.PER_COHORT * cohorts;
    }

    /** The count of the elements of all walks. */
    int walks() {
        return dispersion() + Dispersion.COEFFICIENTS;
    }

    int logSd(Series series) {
        return walks() + series.index;
    }

    int size() {
        return walks() + Series.ALL.size();
    }

    int first(Series series) {
        return series == Series.DISPERSION ? dispersion() : series.index;
    }

    /** The distance between neighbours in a walk. */
    int stride(Series series) {
        return series == Series.DISPERSION ? 1 : Series.PER_COHORT;
    }

    /** A walk's elements stand before this. */
    int end(Series series) {
        return series == Series.DISPERSION ? walks() : dispersion();
    }

    int steps(Series series) {
        return (series == Series.DISPERSION ? Dispersion.COEFFICIENTS : cohorts) - 1;
    }
}

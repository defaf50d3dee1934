package org.fertcast.demography.mixture;

/**
 * Where each parameter stands in a vector: six for one cohort after another, then the dispersion's coefficients, which
 * end the walks, then the log sd of each walk's steps. In this order the walks' precision is a band matrix.
 */
record Layout(int cohorts) {
    int dispersion() {
        return ParameterWalk.PER_COHORT * cohorts;
    }

    /** The count of the elements of all walks. */
    int walks() {
        return dispersion() + Dispersion.COEFFICIENTS;
    }

    int logSd(ParameterWalk series) {
        return walks() + series.index;
    }

    int size() {
        return walks() + ParameterWalk.ALL.size();
    }

    int first(ParameterWalk series) {
        return series == ParameterWalk.DISPERSION ? dispersion() : series.index;
    }

    /** The distance between neighbours in a walk. */
    int stride(ParameterWalk series) {
        return series == ParameterWalk.DISPERSION ? 1 : ParameterWalk.PER_COHORT;
    }

    /** A walk's elements stand before this. */
    int end(ParameterWalk series) {
        return series == ParameterWalk.DISPERSION ? walks() : dispersion();
    }

    int steps(ParameterWalk series) {
        return (series == ParameterWalk.DISPERSION ? Dispersion.COEFFICIENTS : cohorts) - 1;
    }
}

package org.fertcast.demography.mixture;

/**
 * The positions of a mixture's parameters in one vector. The six parameters of each cohort come first, then the
 * coefficients of the dispersion's spline, and then the log standard deviation of each random walk's steps. In this
 * order the walks' precision is a band matrix.
 */
record Layout(int cohorts) {
    int dispersion() {
        return ParameterWalk.PER_COHORT * cohorts;
    }

    /** Returns the total number of elements of all the random walks, which precede the log standard deviations. */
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

    /** Returns the distance in the parameter vector between successive elements of a random walk. */
    int stride(ParameterWalk series) {
        return series == ParameterWalk.DISPERSION ? 1 : ParameterWalk.PER_COHORT;
    }

    /** Returns the exclusive upper bound of the positions of a random walk's elements in the parameter vector. */
    int end(ParameterWalk series) {
        return series == ParameterWalk.DISPERSION ? walks() : dispersion();
    }

    int steps(ParameterWalk series) {
        return (series == ParameterWalk.DISPERSION ? Dispersion.COEFFICIENTS : cohorts) - 1;
    }
}

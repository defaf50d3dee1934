package org.fertcast.demography.mixture;

/**
 * The positions of the mixture model's parameters in one vector. The six parameters of each cohort's fertility curve
 * come first, then the coefficients of the spline over age for the overdispersion of births. All of these follow random
 * walks, and the log standard deviation of each walk's steps comes last. In this order the walks' precision is a band
 * matrix.
 */
record Layout(int cohorts) {
    int dispersion() {
        return ParameterWalk.PER_COHORT * cohorts;
    }

    /**
     * Returns how many elements of the model's parameter vector are values of random walks. The log standard deviations
     * of the walks' steps come after them.
     */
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

    /**
     * Returns the distance in the parameter vector between successive elements of one parameter's random walk, such as
     * its values for two successive cohorts.
     */
    int stride(ParameterWalk series) {
        return series == ParameterWalk.DISPERSION ? 1 : ParameterWalk.PER_COHORT;
    }

    /**
     * Returns the index in the model's parameter vector before which all elements of one parameter's random walk lie.
     */
    int end(ParameterWalk series) {
        return series == ParameterWalk.DISPERSION ? walks() : dispersion();
    }

    int steps(ParameterWalk series) {
        return (series == ParameterWalk.DISPERSION ? Dispersion.COEFFICIENTS : cohorts) - 1;
    }
}

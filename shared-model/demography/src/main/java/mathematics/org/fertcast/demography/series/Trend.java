package org.fertcast.demography.series;

/** The trend of an ETS model. */
enum Trend {
    NONE("N", 2),
    LINEAR("A", 4),
    DAMPED("Ad", 5);

    final String code;

    /** The number of parameters that are estimated, in the order initial level, alpha, initial slope, beta, phi. */
    final int parameters;

    Trend(String code, int parameters) {
        this.code = code;
        this.parameters = parameters;
    }
}

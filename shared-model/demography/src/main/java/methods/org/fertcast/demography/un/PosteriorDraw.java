package org.fertcast.demography.un;

/**
 * All that one posterior draw says of one population's future.
 *
 * @param pace phase II's top pace d, in children a year
 * @param firstMean with {@code firstSd}, the law of the first error of a decline
 */
record PosteriorDraw(
        double pace,
        DeclineCurve curve,
        ErrorScale scale,
        double autocorrelation,
        double firstMean,
        double firstSd,
        Recovery recovery) {
    /** Phase III's μ, ρ and σ. */
    record Recovery(double level, double persistence, double sd) {}

    static PosteriorDraw of(double[] stored) {
        return new PosteriorDraw(
                stored[0],
                new DeclineCurve(stored[1], stored[2], stored[3], stored[4]),
                new ErrorScale(stored[5], stored[6], stored[7], stored[8]),
                stored[9],
                stored[10],
                stored[11],
                new Recovery(stored[12], stored[13], stored[14]));
    }

    /** Stored forecasts depend on this order. */
    double[] toArray() {
        return new double[] {
            pace,
            curve.start(),
            curve.gathering(),
            curve.fading(),
            curve.end(),
            scale.top(),
            scale.above(),
            scale.below(),
            scale.peak(),
            autocorrelation,
            firstMean,
            firstSd,
            recovery.level(),
            recovery.persistence(),
            recovery.sd()
        };
    }

    /** g(f): the expected fall in one step of so many years. */
    double fall(double tfr, int step) {
        return step * pace * curve.share(tfr);
    }
}

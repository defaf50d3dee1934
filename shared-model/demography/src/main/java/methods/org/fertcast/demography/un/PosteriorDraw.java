package org.fertcast.demography.un;

/**
 * The parameters that one posterior draw gives for forecasting one population's TFR.
 *
 * @param pace the maximum pace d of the decline, in children per woman per year
 * @param firstMean the mean of the error in the first step of a decline; {@code firstSd} is its standard deviation
 */
record PosteriorDraw(
        double pace,
        DeclineCurve curve,
        ErrorScale scale,
        double autocorrelation,
        double firstMean,
        double firstSd,
        Recovery recovery) {
    /** The AR(1) model of the recovery (phase III): its long-run TFR μ, autocorrelation ρ and error sd σ. */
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

    /** Returns the parameters as an array. Stored forecasts depend on the order of its elements. */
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

    /** Returns the expected fall of the TFR over one step of {@code step} years. */
    double fall(double tfr, int step) {
        return step * pace * curve.share(tfr);
    }
}

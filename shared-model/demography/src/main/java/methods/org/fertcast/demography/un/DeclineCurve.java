package org.fertcast.demography.un;

/**
 * Phase II's expected fall as a share of its top pace, by the level of TFR: the difference of two logistic curves.
 *
 * @param start the level U at which the decline begins
 * @param gathering the range Δ₁ below U over which the pace gathers
 * @param fading the range Δ₃ over which it fades
 * @param end the level Δ₄ at which it has faded to a tenth
 */
record DeclineCurve(double start, double gathering, double fading, double end) {
    private static final double STEEPNESS = 2 * Math.log(9);

    double share(double tfr) {
        if (tfr <= 1) {
            return 0;
        }
        return Math.max(
                0,
                logistic(STEEPNESS * ((tfr - end) / fading - 0.5))
                        - logistic(STEEPNESS * ((tfr - start) / gathering + 0.5)));
    }

    static double logistic(double x) {
        // Below this the value is under 1e-13. Most of a series lies that far from the upper curve.
        return x < -30 ? 0 : 1 / (1 + Math.exp(-x));
    }
}

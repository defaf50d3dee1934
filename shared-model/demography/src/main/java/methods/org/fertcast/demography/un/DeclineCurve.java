package org.fertcast.demography.un;

/**
 * The expected fall of the TFR during the fertility decline (phase II), as a share of the maximum pace. It depends on
 * the current TFR through the difference of two logistic curves.
 *
 * @param start the level U at which the decline begins
 * @param gathering the range of TFRs Δ₁, just below U, over which the decline speeds up
 * @param fading the range of TFRs Δ₃ over which the decline slows down
 * @param end the level Δ₄ at which the pace has fallen to a tenth of its maximum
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
        // Below -30 the logistic is under 1e-13, and is taken as 0 to save time. Such an x is common, since most TFRs
        // are far below the level at which the fertility decline starts.
        return x < -30 ? 0 : 1 / (1 + Math.exp(-x));
    }
}

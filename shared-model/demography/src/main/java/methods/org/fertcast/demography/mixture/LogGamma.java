package org.fertcast.demography.mixture;

/**
 * Computes ln Gamma and its derivative for positive arguments by Stirling's series, to about 1e-12. The series'
 * remainders are exposed so that {@link Likelihood} can compute both functions from logarithms that it already has.
 */
final class LogGamma {
    /** The smallest argument for which Stirling's series is used directly. Smaller ones are raised by recurrence. */
    static final double LARGE = 10;

    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    private LogGamma() {}

    static double value(double x) {
        double shifted = x;
        double product = 1;
        while (shifted < LARGE) {
            product *= shifted;
            shifted += 1;
        }
        return (shifted - 0.5) * Math.log(shifted)
                - shifted
                + remainder(1 / shifted)
                - (x < LARGE ? Math.log(product) : 0);
    }

    static double derivative(double x) {
        double shifted = x;
        double sum = 0;
        while (shifted < LARGE) {
            sum += 1 / shifted;
            shifted += 1;
        }
        return Math.log(shifted) + derivativeRemainder(1 / shifted) - sum;
    }

    /** ln Gamma(x) - (x - 1/2) ln x + x, for a large x, given 1 / x. */
    static double remainder(double inverse) {
        double square = inverse * inverse;
        return LOG_ROOT_TWO_PI
                + inverse * (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square * (1.0 / 1680))));
    }

    /** The derivative of ln Gamma(x), less ln x, for a large x, given 1 / x. */
    static double derivativeRemainder(double inverse) {
        double square = inverse * inverse;
        return -0.5 * inverse
                - square * (1.0 / 12 - square * (1.0 / 120 - square * (1.0 / 252 - square * (1.0 / 240))));
    }
}

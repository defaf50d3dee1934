package org.fertcast.demography.region;

/** Arithmetic on one number for each path of a batch. The loops are short and branchless, so the JIT vectorises them. */
final class PathArithmetic {
    private PathArithmetic() {}

    static void add(float[] values, float factor, float[] others) {
        for (int i = 0; i < values.length; i++) {
            values[i] += factor * others[i];
        }
    }

    static void scale(float[] values, float factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    static void multiply(float[] values, float[] factors) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factors[i];
        }
    }

    static void divide(float[] values, float[] divisors) {
        for (int i = 0; i < values.length; i++) {
            values[i] /= divisors[i];
        }
    }

    /** Turns errors z on the log scale into centre x exp(asinh z), which is near exp(z), cheaper, and less extreme. */
    static void toFactors(float[] values, float centre) {
        for (int i = 0; i < values.length; i++) {
            float z = values[i];
            values[i] = centre * (z + (float) Math.sqrt(1 + z * z));
        }
    }

    /**
     * Overwrites each ratio r between two groups, first to second, with one group's share of their sum: r / (1 + r) for
     * the first group, and 1 / (1 + r) for the second.
     */
    static void toShares(float[] ratios, boolean first) {
        float slope = first ? 1 : 0;
        float constant = 1 - slope;
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = (constant + slope * ratios[i]) / (1 + ratios[i]);
        }
    }
}

package org.fertcast.demography.region;

/** Draws random whole numbers of births, binomial or Poisson, for a batch of paths. An instance is not thread-safe. */
final class RandomBirths {
    /** Below this mean, a count's distribution is skewed, so it is drawn exactly and not by a normal approximation. */
    private static final double FEW = 8;

    /**
     * Above this mean, an exact binomial draw is replaced by the rounded mean. A path can have such a mean even where
     * the point forecast has few births.
     */
    private static final double MANY = 200;

    /** Adding and subtracting this rounds a float to a whole number, in a form that the JIT vectorises. */
    private static final float ROUNDER = 3 << 22;

    /** The variance that is added by rounding a number up or down at random to a whole number. */
    private static final float ROUNDING = 1f / 6;

    private final float[] normals = new float[Shocks.BATCH];
    private final float[] uniforms = new float[Shocks.BATCH];
    private final float[] means = new float[Shocks.BATCH];
    private final float[] firsts = new float[Shocks.BATCH];

    /**
     * Divides births binomially between two groups of regions, and overwrites {@code births} with the count of one
     * group. Both groups use the same random numbers, so their counts add up exactly.
     *
     * @param shares the first group's expected share of the births on each path
     * @param centralShare the first group's share in the point forecast
     * @param centralBirths the births of both groups together in the point forecast
     */
    void split(
            float[] births, float[] shares, double centralShare, double centralBirths, boolean first, Shocks shocks) {
        Shocks.normalsAt(shocks.nextPlace(), normals);
        Shocks.uniformsAt(shocks.nextPlace(), uniforms);
        double lesser = Math.min(centralShare, 1 - centralShare);
        if (lesser < 0.2 && lesser * centralBirths < FEW) {
            for (int i = 0; i < births.length; i++) {
                firsts[i] = shares[i] < 0.5
                        ? binomial(births[i], shares[i], uniforms[i])
                        : births[i] - binomial(births[i], 1 - shares[i], uniforms[i]);
            }
        } else {
            approximate(births, shares, normals, uniforms, means, firsts);
        }
        if (first) {
            System.arraycopy(firsts, 0, births, 0, births.length);
        } else {
            PathArithmetic.add(births, -1, firsts);
        }
    }

    /** Overwrites {@code counts} with the births rounded to the nearest whole numbers, but to at least 1. */
    static void toCounts(float[] births, float[] counts) {
        for (int i = 0; i < births.length; i++) {
            float beyondOne = (births[i] - 1 + ROUNDER) - ROUNDER;
            counts[i] = 1 + 0.5f * (beyondOne + Math.abs(beyondOne));
        }
    }

    /** Replaces means by Poisson counts. */
    void poisson(float[] births, Shocks shocks) {
        Shocks.normalsAt(shocks.nextPlace(), normals);
        Shocks.uniformsAt(shocks.nextPlace(), uniforms);
        for (int i = 0; i < births.length; i++) {
            double mean = births[i];
            births[i] = mean < FEW
                    ? invert(Math.exp(-mean), mean, 0, uniforms[i])
                    : (float) Math.max(0, Math.rint(mean + Math.sqrt(mean) * normals[i]));
        }
    }

    /**
     * Approximates binomial draws by adding a normal error to the mean, clipping it symmetrically to the possible
     * range, and rounding at random. The mean is exact, and so is the whole distribution for one birth. Clipping is
     * written with abs, which vectorises better than min and max.
     */
    private static void approximate(
            float[] births, float[] shares, float[] errors, float[] uniforms, float[] means, float[] firsts) {
        for (int i = 0; i < births.length; i++) {
            float mean = births[i] * shares[i];
            float variance = mean - mean * shares[i] - ROUNDING;
            means[i] = mean;
            errors[i] *= (float) Math.sqrt(0.5f * (variance + Math.abs(variance)));
        }
        limit(errors, means, births, firsts);
        round(means, errors, uniforms, births, firsts);
    }

    private static void limit(float[] errors, float[] means, float[] births, float[] limits) {
        for (int i = 0; i < births.length; i++) {
            limits[i] = 0.5f * (births[i] - Math.abs(births[i] - means[i] - means[i]));
        }
        for (int i = 0; i < births.length; i++) {
            errors[i] = 0.5f * (Math.abs(errors[i] + limits[i]) - Math.abs(errors[i] - limits[i]));
        }
    }

    private static void round(float[] means, float[] errors, float[] uniforms, float[] births, float[] counts) {
        for (int i = 0; i < births.length; i++) {
            float count = (means[i] + errors[i] + uniforms[i] - 0.5f + ROUNDER) - ROUNDER;
            counts[i] = 0.5f * (Math.abs(count) - Math.abs(count - births[i]) + births[i]);
        }
    }

    private static float binomial(double trials, double share, double uniform) {
        double mean = trials * share;
        if (uniform < 1 - mean) {
            return 0;
        }
        if (mean > MANY) {
            return (float) Math.rint(mean);
        }
        double odds = share / (1 - share);
        return (float) Math.min(trials, invert(Math.pow(1 - share, trials), trials * odds, odds, uniform));
    }

    /**
     * Returns a quantile of the count distribution with P(0) = {@code none} and P(k + 1) = P(k) x (a - b k) / (k + 1).
     * This form covers the Poisson and the binomial.
     */
    private static int invert(double none, double a, double b, double probability) {
        int count = 0;
        double term = none;
        double left = probability - term;
        while (left > 0 && term > 0) {
            term *= (a - b * count) / (count + 1);
            count++;
            left -= term;
        }
        return count;
    }
}

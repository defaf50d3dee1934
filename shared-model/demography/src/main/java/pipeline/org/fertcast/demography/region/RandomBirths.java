package org.fertcast.demography.region;

/** Chance in whole numbers of births, for a batch of paths. Use an instance in one thread. */
final class RandomBirths {
    /** Below this mean a count is skewed, and is drawn exactly. */
    private static final double FEW = 8;

    /** Above this mean, which a path can reach where the centre is few, a count is only rounded. */
    private static final double MANY = 200;

    /** Adding and subtracting this rounds a float to a whole number, in a form that the JIT vectorises. */
    private static final float ROUNDER = 3 << 22;

    /** The variance that random rounding adds. */
    private static final float ROUNDING = 1f / 6;

    private final float[] normals = new float[Shocks.BATCH];
    private final float[] uniforms = new float[Shocks.BATCH];
    private final float[] means = new float[Shocks.BATCH];
    private final float[] firsts = new float[Shocks.BATCH];

    /**
     * Deals births between two sides binomially, and keeps one side's. Both sides see the same numbers, so their counts
     * add up exactly.
     *
     * @param shares the first side's
     * @param centralShare the same in the point forecast
     * @param centralBirths both sides' together in the point forecast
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

    /** The nearest whole numbers, but at least 1. */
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
     * A normal error, limited alike on both sides to what is possible, then rounded at random. The mean is exact, and
     * so is the whole distribution for one birth. Limits are written with abs, which vectorises better than min and max.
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

    /** The quantile of a count with P(k + 1) = P(k) x (a - b k) / (k + 1). */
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

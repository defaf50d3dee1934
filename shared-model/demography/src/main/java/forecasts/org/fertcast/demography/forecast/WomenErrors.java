package org.fertcast.demography.forecast;

import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The errors of the projected women on one path, in logs. Each year all cohorts share an AR(1) error u, which has most
 * weight at the ages at which women migrate most; girls accumulate it before they reach the first age. Each cohort also
 * has an error of its own, with standard deviation own x (years since the origin or its entry)^0.75. Paths come in
 * antithetic pairs, and a longer horizon continues the same paths.
 */
final class WomenErrors {
    /**
     * The yearly autocorrelation of the error that all cohorts share. It makes a cohort's error grow almost in
     * proportion to the horizon for ten years, as real errors do.
     */
    private static final double PERSISTENCE = 0.9;

    private static final double GIRLS = 0.5;

    private final double common;
    private final double own;
    private final int firstAge;

    /** The number of years after the origin in which the women count as known, and so have no error. */
    private final int known;

    /** The weight of the shared yearly error on the cohort that enters each age. */
    private final double[] byAge;

    /** The increase in the multiplier on a cohort's own error in each year for which the cohort is projected. */
    private final double[] steps;

    private final double[] shared;

    /**
     * The random draw of each cohort's own error, youngest first: from the cohort that enters in the last year to the
     * cohort at the last age at the origin.
     */
    private final double[] cohorts;

    WomenErrors(double common, double own, int firstAge, int ages, int horizon, int known) {
        this.known = known;
        this.common = common;
        this.own = own;
        this.firstAge = firstAge;
        byAge = new double[ages];
        Arrays.setAll(byAge, x -> GIRLS + 0.8 * Math.exp(-0.5 * Math.pow((firstAge + x - 24) / 7.0, 2)));
        steps = new double[horizon + 1];
        Arrays.setAll(steps, n -> Math.pow(n + 1, 0.75) - Math.pow(n, 0.75));
        shared = new double[horizon];
        cohorts = new double[horizon + ages];
    }

    /** Returns the standard deviation of the shared error summed over a number of years, if that of one year is 1. */
    static double cumulativeDeviation(int years) {
        double variance = years;
        for (int lag = 1; lag < years; lag++) {
            variance += 2 * (years - lag) * Math.pow(PERSISTENCE, lag);
        }
        return Math.sqrt(variance);
    }

    void draw(long seed, long stream) {
        NormalizedGaussianSampler normal =
                ZigguratSampler.NormalizedGaussian.of(new XoRoShiRo128PlusPlus(seed, stream));
        for (int c = shared.length; c < cohorts.length; c++) {
            cohorts[c] = own * normal.sample();
        }
        double shock = Math.sqrt(1 - PERSISTENCE * PERSISTENCE);
        for (int h = 0; h < shared.length; h++) {
            double drawn = common * normal.sample();
            shared[h] = h == 0 ? drawn : PERSISTENCE * shared[h - 1] + shock * drawn;
            cohorts[shared.length - 1 - h] = own * normal.sample();
        }
    }

    void mirror() {
        Arrays.setAll(shared, h -> -shared[h]);
        Arrays.setAll(cohorts, c -> -cohorts[c]);
    }

    /** Multiplies the women of year h + 1 by that year's errors. */
    void apply(int h, double[] women) {
        if (h < known) {
            return;
        }
        int youngest = shared.length - 1 - h;
        double childhood = 0;
        for (int year = Math.max(known, h + 1 - firstAge); year <= h; year++) {
            childhood += shared[year];
        }
        women[0] *= exp(GIRLS * childhood + steps[0] * cohorts[youngest]);
        for (int x = 1; x < women.length; x++) {
            women[x] *= exp(byAge[x] * shared[h] + steps[Math.min(x, h - known)] * cohorts[youngest + x]);
        }
    }

    /**
     * Returns the effect of each year's shared error on the log of a weighted sum of the women in year h + 1.
     * {@code shares} holds each age's share of that sum.
     */
    double[] onShared(int h, double[] shares) {
        double[] weights = new double[shared.length];
        for (int back = 0; back <= h - known; back++) {
            for (int x = Math.max(0, back - firstAge + 1); x < shares.length; x++) {
                weights[h - back] += shares[x] * (x > back ? byAge[x - back] : GIRLS);
            }
        }
        return weights;
    }

    /**
     * Returns the standard deviation of the log of a weighted sum of the women in year h + 1. It combines the shared
     * errors, weighted by the result of {@link #onShared}, with the cohorts' own errors.
     */
    double deviation(int h, double[] shares, double[] onShared) {
        double variance = 0;
        double earlier = 0;
        for (double weight : onShared) {
            variance += common * common * weight * (weight + 2 * earlier);
            earlier = PERSISTENCE * (earlier + weight);
        }
        double grown = 0;
        for (int x = 0; x < shares.length; x++) {
            grown += x <= h - known ? steps[x] : 0;
            variance += Math.pow(shares[x] * own * grown, 2);
        }
        return Math.sqrt(variance);
    }

    /**
     * Approximates exp to second order. For a year's small errors it is close, always positive, and ten times as fast.
     */
    private static double exp(double error) {
        return 1 + error * (1 + 0.5 * error);
    }
}

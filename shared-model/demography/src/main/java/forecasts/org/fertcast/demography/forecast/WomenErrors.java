package org.fertcast.demography.forecast;

import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The random errors in the log of the projected numbers of women on one sample path. They have two parts. The first is
 * a yearly AR(1) error that all cohorts share. It has most weight at the ages at which women migrate most, and girls
 * accumulate it before they reach the youngest projected age. The second is specific to each cohort, and has the
 * standard deviation {@code own} * n^0.75 after the cohort has been projected for n years. Paths come in antithetic
 * pairs, and a longer horizon continues the same paths.
 */
final class WomenErrors {
    /**
     * The yearly autocorrelation of the error in the projected number of women that all cohorts share. It makes a
     * cohort's error grow almost in proportion to the horizon for ten years, as real errors do.
     */
    private static final double PERSISTENCE = 0.9;

    private static final double GIRLS = 0.5;

    private final double common;
    private final double own;
    private final int firstAge;

    /** The number of years after the origin in which the women count as known, and so have no error. */
    private final int known;

    /**
     * For each age, the weight with which the yearly error common to all cohorts affects the number of women who reach
     * that age.
     */
    private final double[] byAge;

    /**
     * The yearly increases of n^0.75, so that element n is (n + 1)^0.75 - n^0.75. They are used because the random
     * error specific to one cohort's number of women grows as n^0.75 over n projected years.
     */
    private final double[] steps;

    private final double[] shared;

    /**
     * The random draw of the error specific to each cohort's number of women, youngest first: from the cohort that
     * reaches the youngest age in the last forecast year to the cohort that has the oldest age in the origin year.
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

    /**
     * Returns the standard deviation of the autocorrelated yearly error that all cohorts of women share, summed over a
     * number of years, if that of one year is 1.
     */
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

    /**
     * Applies one year's simulated projection error to the numbers of women by age at horizon h + 1. Each number is
     * multiplied by exp(e), where e is the error that its cohort's log size gains in that year. Years in which the
     * numbers of women are treated as known are left unchanged.
     */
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
     * Returns, for each forecast year, the sensitivity of log(S) to that year's projection error that all cohorts of
     * women share. S is a weighted sum over ages of the women at horizon h + 1, such as that year's births, and
     * {@code shares} holds each age's share of S.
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
     * Returns the standard deviation of the log of a weighted sum of the women in year h + 1. It combines the yearly
     * errors that all cohorts share, weighted by the result of {@link #onShared}, with the errors specific to each
     * cohort.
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

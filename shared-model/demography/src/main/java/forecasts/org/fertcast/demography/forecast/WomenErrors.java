package org.fertcast.demography.forecast;

import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The errors of a projection of women on one path, in logs. Each year all cohorts share an error u, an autoregression,
 * which weighs most at the ages at which women move most; girls gather it before they enter. Each cohort also drifts off
 * by itself, as own x (years since the origin or its entry)^0.75. Paths come in antithetic pairs, and a longer horizon
 * continues the same paths.
 */
final class WomenErrors {
    /** With it the error of a cohort grows almost in proportion to the horizon for ten years, as real errors do. */
    private static final double PERSISTENCE = 0.9;

    private static final double GIRLS = 0.5;

    private final double common;
    private final double own;
    private final int firstAge;

    /** The first years, which have no error. */
    private final int known;

    /** The weight of u by the age entered. */
    private final double[] byAge;

    /** The growth of a cohort's own error in each year of its projection. */
    private final double[] steps;

    private final double[] shared;

    /** Youngest first: those that enter in the last year, down to those of the last age at the origin. */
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

    /** The standard deviation of the sum of so many years of u, where one year's is 1. */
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

    /** How much the shared error of each year moves the log of a sum of the women in year h + 1, with these shares by age. */
    double[] onShared(int h, double[] shares) {
        double[] weights = new double[shared.length];
        for (int back = 0; back <= h - known; back++) {
            for (int x = Math.max(0, back - firstAge + 1); x < shares.length; x++) {
                weights[h - back] += shares[x] * (x > back ? byAge[x - back] : GIRLS);
            }
        }
        return weights;
    }

    /** The standard deviation of that log, from those weights and from the cohorts' own errors. */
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

    /** Close to the exponential for a year's small errors, always positive, and ten times as fast. */
    private static double exp(double error) {
        return 1 + error * (1 + 0.5 * error);
    }
}

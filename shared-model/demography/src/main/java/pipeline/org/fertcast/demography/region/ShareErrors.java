package org.fertcast.demography.region;

import org.fertcast.demography.numeric.Vectors;

/**
 * The variances of the errors in a split's log ratio of women, from replaying the rule at every past origin.
 *
 * @param common of the yearly error that all ages share, an AR(1) that adds up over the years
 * @param cohort of a cohort's own error after one year
 * @param growth what that gains in each further year. It is near 0 where counts are ragged but do not drift.
 */
record ShareErrors(double common, double cohort, double growth) {
    /** The correlation between one year's common error and the next's. */
    static final double PERSISTENCE = 0.8;

    /** Past forecasts are followed for so many years. */
    private static final int REPLAYED = 10;

    /** Assumed, with the weight of one past origin: the share of a cohort that comes or goes in a year. */
    private static final double TURNOVER = 0.1;

    /** Likewise the common error's standard deviation. */
    private static final double ASSUMED_ERROR = 0.005;

    /**
     * Sizes the errors.
     *
     * @param changes {@code [year][age]}: what the cohort that reached the age gained
     * @param expected the same, as forecast from the years before
     * @param weights each age's share of births
     * @param inverseWomen the weighted mean of 1 / women, summed over both sides
     */
    static ShareErrors replay(double[][] changes, double[][] expected, double[] weights, double inverseWomen) {
        double evenness = Vectors.dot(weights, weights);
        double[] gains = gains();
        double[] cases = Vectors.filled(REPLAYED, 1);
        double[] ofMeans = new double[REPLAYED];
        double[] ofCohorts = new double[REPLAYED];
        for (int h = 0; h < REPLAYED; h++) {
            ofCohorts[h] = TURNOVER * inverseWomen * (h + 1);
            ofMeans[h] = ASSUMED_ERROR * ASSUMED_ERROR * gains[h] + ofCohorts[h] * evenness;
        }
        for (int origin = 1; origin < changes.length; origin++) {
            double[] errors = new double[weights.length];
            for (int h = 0; h < REPLAYED && origin + h < changes.length; h++) {
                double squares = 0;
                for (int x = errors.length - 1; x > 0; x--) {
                    errors[x] = errors[x - 1] + changes[origin + h][x] - expected[origin][x];
                    squares += weights[x] * errors[x] * errors[x];
                }
                double mean = Vectors.dot(weights, errors);
                ofMeans[h] += mean * mean;
                ofCohorts[h] += Math.max(0, squares - mean * mean);
                cases[h]++;
            }
        }
        double cohort = ofCohorts[0] / cases[0];
        double gained = 0;
        double years = 0;
        double seen = 0;
        double explained = 0;
        double count = 0;
        for (int h = 0; h < REPLAYED; h++) {
            gained += ofCohorts[h] - cases[h] * cohort;
            years += cases[h] * h;
            seen += ofMeans[h] / gains[h];
            // The cohorts' own errors explain a part of the error in their mean.
            explained += ofCohorts[h] * evenness / gains[h];
            count += cases[h];
        }
        return new ShareErrors(Math.max(seen / 4, seen - explained) / count, cohort, Math.max(0, gained / years));
    }

    /** The variance of a cohort's own error after so many years. */
    double ofCohort(int years) {
        return cohort + growth * (years - 1);
    }

    /** The variances of the sums of 1, 2, ... common errors of variance 1. */
    private static double[] gains() {
        double[] gains = new double[REPLAYED];
        double gain = 0;
        double carried = 0;
        for (int h = 0; h < REPLAYED; h++) {
            gain += 1 + 2 * carried;
            carried = PERSISTENCE * (1 + carried);
            gains[h] = gain;
        }
        return gains;
    }
}

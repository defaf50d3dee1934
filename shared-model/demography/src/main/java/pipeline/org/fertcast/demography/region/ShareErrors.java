package org.fertcast.demography.region;

import org.fertcast.demography.numeric.Vectors;

/**
 * The error variances of the projected log ratio of women between two groups of sibling regions. They are estimated by
 * repeating the projection from every past origin.
 *
 * @param common the variance of the yearly error that all ages share, an AR(1) that accumulates over the years
 * @param cohort the variance of a cohort's own error after one year
 * @param growth the increase in a cohort's variance in each further year, near 0 where counts are noisy but do not
 *     drift
 */
record ShareErrors(double common, double cohort, double growth) {
    /**
     * The yearly autocorrelation of the error that all ages have in common, in the projected log ratio of women between
     * two groups of regions.
     */
    static final double PERSISTENCE = 0.8;

    /**
     * The number of years ahead for which the ratio of women between two groups of regions is projected from each past
     * origin and compared with the data, to measure its errors.
     */
    private static final int REPLAYED = 10;

    /**
     * The share of a cohort's women that is assumed to move into or out of a region in a year. It sets the prior
     * variance of the error in a cohort's projected women, which counts as much as the errors from one past origin.
     */
    private static final double TURNOVER = 0.1;

    /**
     * The prior standard deviation of the yearly error that all ages have in common, in the projected log ratio of
     * women between two groups of regions. The prior has the weight of one past origin.
     */
    private static final double ASSUMED_ERROR = 0.005;

    /**
     * Estimates the error variances of the projected log ratio of women between two groups of regions, from the errors
     * of forecasts made at past origins.
     *
     * @param changes the observed change in the log ratio of the cohort that reached each age, as {@code [year][age]}
     * @param expected the forecast of those changes from the years before
     * @param weights each age's share of births
     * @param inverseWomen the weighted mean of 1 / women, summed over both groups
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
            // Even errors that are independent between cohorts give some variance to the mean error over all ages. That
            // variance is summed here and subtracted below, to estimate the error that all ages share.
            explained += ofCohorts[h] * evenness / gains[h];
            count += cases[h];
        }
        return new ShareErrors(Math.max(seen / 4, seen - explained) / count, cohort, Math.max(0, gained / years));
    }

    /**
     * Returns the variance, after the given number of years, of the error that is particular to one cohort in the
     * projected log ratio of women between two groups of regions.
     */
    double ofCohort(int years) {
        return cohort + growth * (years - 1);
    }

    /**
     * Returns the variances of the sums of 1, 2, ... consecutive values of an AR(1) series with variance 1 and
     * autocorrelation {@link #PERSISTENCE}.
     */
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

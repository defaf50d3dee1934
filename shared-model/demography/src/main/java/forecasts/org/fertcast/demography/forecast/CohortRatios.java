package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.numeric.Vectors;

/**
 * The cohort change ratios of Hamilton and Perry (1962): how cohorts of women have lately grown or shrunk from one age
 * to the next, by migration and deaths together. The record also holds the errors that such ratios had in the past. All
 * ratios are yearly and in logs.
 *
 * @param logRatios the log ratio for the step into each age; 0 at the first age
 * @param common the standard deviation of the error that all ages share in a year, see {@link WomenErrors}
 * @param own the standard deviation of a single cohort's own error after one year
 */
// The record is never compared or shared, so array components are safe.
@SuppressWarnings("ArrayRecordComponent")
record CohortRatios(double[] logRatios, double common, double own) {
    /**
     * The number of recent years over which the cohort change ratios (a cohort's growth from one age to the next) are
     * averaged. Each year has {@link #DECAY} times the weight of the year after it.
     */
    private static final int WINDOW = 15;

    private static final double DECAY = 0.85;

    /**
     * The number of past years from which the forecast errors of the cohort change ratios (a cohort's growth from one
     * age to the next) are estimated.
     */
    static final int MEMORY = 45;

    /**
     * The longest gap, in years, between two counts of women that are still compared to find how cohorts grow or
     * shrink.
     */
    private static final int LONGEST_LAG = 10;

    /**
     * A year is an outlier if its mean change in the size of cohorts lies more than this many standard deviations from
     * the median of the five years around it.
     */
    private static final double OUTLYING = 2.5;

    private static final int NEIGHBOURS = 5;
    private static final double LEAST_DEVIATION = 0.002;

    /** The cap on the yearly change in the log of a cohort's size. Larger ones come from tiny counts or new borders. */
    private static final double LARGEST_CHANGE = 0.5;

    /**
     * The prior value of {@link #common} (the standard deviation of the yearly error in cohort growth that all ages
     * share), which is typical of national populations.
     */
    private static final double PRIOR_COMMON = 0.005;

    /** The prior error in cohort growth, {@link #PRIOR_COMMON}, weighs as much as this many independent forecasts. */
    private static final double PRIOR_TRIALS = 3;

    /**
     * The share of the root mean square of the cohorts' yearly log growth that is added, in quadrature, to
     * {@link #common} (the standard deviation of the error that all ages share). Where migration is large, it can
     * change more than a steady past suggests.
     */
    private static final double UNSURE_SHARE = 0.25;

    private static final double PRIOR_OWN = 0.004;
    private static final int TRIAL_YEARS = 5;
    private static final double LARGEST_COMMON = 0.04;
    private static final double LARGEST_OWN = 0.1;

    /**
     * Returns the cohort change ratios assumed when no two years' counts of women can be compared: cohorts keep their
     * size, and the errors' standard deviations come from fixed prior values.
     */
    static CohortRatios unknown(int ages) {
        return new CohortRatios(new double[ages], 2 * PRIOR_COMMON, PRIOR_OWN);
    }

    /**
     * Estimates the cohort change ratios (a cohort's growth from one age to the next) from past counts of women; empty
     * if no two years can be compared.
     *
     * @param women the counts {@code [year][age - firstAge]} up to the origin; NaN is missing
     * @param width the width of the data's age groups. A cohort is followed from one group to the next, over that many
     *     years.
     */
    static Optional<CohortRatios> of(double[][] women, int firstAge, int width) {
        for (int lag = width; lag <= LONGEST_LAG && lag < Math.min(women.length, women[0].length); lag += width) {
            double[][] changes = changes(women, lag);
            if (changes.length > 0) {
                return Optional.of(estimate(changes, firstAge, lag));
            }
        }
        return Optional.empty();
    }

    private static CohortRatios estimate(double[][] changes, int firstAge, int lag) {
        double[] levels = levels(changes, firstAge);
        double[] weights = weights(levels, levels.length);
        double[][] recent = Arrays.copyOfRange(changes, changes.length - weights.length, changes.length);
        double[] mean = new double[changes[0].length];
        Vectors.addScaled(mean, weights, recent);
        double noise = ownVariance(recent, Arrays.copyOfRange(levels, levels.length - recent.length, levels.length));
        double[] ratios = shrunk(mean, noise * Vectors.dot(weights, weights));
        double flows = Math.sqrt(Vectors.dot(ratios, ratios) / (ratios.length - 1));
        return new CohortRatios(
                ratios,
                Math.hypot(commonDeviation(levels), UNSURE_SHARE * flows),
                Math.min(LARGEST_OWN, Math.sqrt(Math.max(PRIOR_OWN * PRIOR_OWN, noise * lag))));
    }

    /**
     * Returns the yearly changes in the log of the cohorts' sizes, by age. There is one row for each year in which
     * women were counted both then and {@code lag} years before. A change over several years is spread evenly over the
     * ages passed.
     */
    private static double[][] changes(double[][] women, int lag) {
        int ages = women[0].length;
        return IntStream.range(lag, women.length)
                .filter(t -> isCounted(women[t]) && isCounted(women[t - lag]))
                .mapToObj(t -> {
                    double[] sums = new double[ages];
                    int[] counts = new int[ages];
                    for (int x = lag; x < ages; x++) {
                        // Adding half a woman keeps the logarithm finite where a count is zero.
                        double pad = Math.min(women[t][x], women[t - lag][x - lag]) > 0 ? 0 : 0.5;
                        double change = Math.log((women[t][x] + pad) / (women[t - lag][x - lag] + pad)) / lag;
                        for (int passed = x - lag + 1; passed <= x; passed++) {
                            sums[passed] += Math.max(-LARGEST_CHANGE, Math.min(LARGEST_CHANGE, change));
                            counts[passed]++;
                        }
                    }
                    Arrays.setAll(sums, x -> x == 0 ? 0 : sums[x] / counts[x]);
                    return sums;
                })
                .toArray(double[][]::new);
    }

    private static boolean isCounted(double[] women) {
        return Vectors.sum(women) > 0;
    }

    /**
     * Returns each year's log growth in the size of cohorts, averaged over the ages that matter most for births: 16 to
     * 40, or all ages if the data lack those.
     */
    private static double[] levels(double[][] changes, int firstAge) {
        int ages = changes[0].length;
        int from = Math.max(1, 16 - firstAge);
        int to = Math.min(ages, 41 - firstAge);
        return Arrays.stream(changes)
                .mapToDouble(year -> (from < to ? Arrays.stream(year, from, to) : Arrays.stream(year, 1, ages))
                        .average()
                        .orElse(0))
                .toArray();
    }

    /**
     * Returns the weights, which add up to 1, for averaging the cohorts' growth over the recent years before
     * {@code end}. A census revision or a migration wave of one or two years is an outlier among its neighbours and
     * gets almost no weight. A change that has lasted three years gets its full weight.
     */
    private static double[] weights(double[] levels, int end) {
        double[] recent = Arrays.copyOfRange(levels, Math.max(0, end - WINDOW), end);
        int count = recent.length;
        double[] steps = new double[count - 1];
        Arrays.setAll(steps, t -> Math.abs(recent[t + 1] - recent[t]));
        // The noise in the cohorts' mean growth is estimated from its year-to-year differences. For normal noise, their
        // median absolute value is 0.954 times the noise's standard deviation. A short series has too few differences,
        // and gets a fixed minimum instead.
        double deviation = count < NEIGHBOURS
                ? LEAST_DEVIATION
                : Math.max(LEAST_DEVIATION, SampleQuantiles.of(steps, 0.5) / 0.954);
        double[] weights = new double[count];
        double recency = 1;
        for (int t = 0; t < count; t++) {
            int from = Math.max(0, Math.min(t - NEIGHBOURS / 2, count - NEIGHBOURS));
            double[] around = Arrays.copyOfRange(recent, from, Math.min(count, from + NEIGHBOURS));
            double distance = Math.abs(recent[t] - SampleQuantiles.of(around, 0.5)) / (OUTLYING * deviation);
            recency /= DECAY;
            weights[t] = recency / Math.max(1, distance * distance);
        }
        return Vectors.scaled(1 / Vectors.sum(weights), weights);
    }

    /**
     * Estimates the residual variance of the yearly log growth in one cohort's size, after the effects of age and year
     * are removed. With only one year, it uses the differences between neighbouring ages.
     */
    private static double ownVariance(double[][] changes, double[] levels) {
        int ages = changes[0].length;
        double[] mean = Vectors.mean(changes);
        double level = Arrays.stream(levels).average().orElseThrow();
        double[] byYear = new double[changes.length];
        for (int t = 0; t < changes.length; t++) {
            for (int x = 1; x < ages; x++) {
                double rest = changes.length == 1
                        ? (changes[0][x] - changes[0][Math.max(1, x - 1)]) / Math.sqrt(2)
                        : changes[t][x] - mean[x] - (levels[t] - level);
                byYear[t] += rest * rest / (ages - 1);
            }
        }
        return SampleQuantiles.of(byYear, 0.5) * changes.length / Math.max(1, changes.length - 1);
    }

    /**
     * Shrinks the mean log cohort change ratios (a cohort's growth from one age to the next) towards 0 by empirical
     * Bayes. They are split into a moving average over five ages and a residual. Each of the two is multiplied by the
     * share of its mean square that noise does not explain, which is nearly 1 in a large population.
     */
    private static double[] shrunk(double[] mean, double variance) {
        double[] smooth = new double[mean.length];
        for (int x = 1; x < mean.length; x++) {
            double total = 0;
            for (int near = Math.max(1, x - 2); near <= Math.min(mean.length - 1, x + 2); near++) {
                int weight = 3 - Math.abs(near - x);
                smooth[x] += weight * mean[near];
                total += weight;
            }
            smooth[x] /= total;
        }
        double[] detail = Vectors.difference(mean, smooth);
        // The moving average (1 2 3 2 1) / 9 has 19/81 of the variance of white noise, and its residual has 46/81.
        double[] shrunk = Vectors.scaled(signalShare(smooth, variance * 19 / 81), smooth);
        Vectors.addScaled(shrunk, signalShare(detail, variance * 46 / 81), detail);
        return shrunk;
    }

    private static double signalShare(double[] values, double noise) {
        double square = Vectors.dot(values, values) / (values.length - 1);
        return square > noise ? 1 - noise / square : 0;
    }

    /**
     * Estimates the standard deviation of the yearly error in cohort growth that all ages share. With each past year as
     * the origin, it forecasts the cohorts' log growth (averaged over ages) for five years. The errors of these
     * forecasts are then combined with a prior standard deviation.
     */
    private static double commonDeviation(double[] levels) {
        double unit = WomenErrors.cumulativeDeviation(TRIAL_YEARS);
        double squares = 0;
        int trials = 0;
        for (int end = NEIGHBOURS; end + TRIAL_YEARS <= levels.length; end++) {
            double[] weights = weights(levels, end);
            double forecast = Vectors.dot(weights, Arrays.copyOfRange(levels, end - weights.length, end));
            double error = Arrays.stream(levels, end, end + TRIAL_YEARS).sum() - TRIAL_YEARS * forecast;
            squares += Math.pow(Math.min(LARGEST_COMMON, Math.abs(error) / unit), 2);
            trials++;
        }
        // The five-year forecasts of cohort growth from successive past years overlap, so five of them count as one
        // when weighed against the prior.
        return Math.sqrt((PRIOR_TRIALS * PRIOR_COMMON * PRIOR_COMMON + squares / TRIAL_YEARS)
                / (PRIOR_TRIALS + (double) trials / TRIAL_YEARS));
    }
}

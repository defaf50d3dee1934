package org.fertcast.demography.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.numeric.Vectors;

/**
 * Predicts one population's surprise in a year from the surprises of other populations, where a surprise is the
 * unexpected growth of log TFR. The prediction is a weighted mean of their surprises times the regression coefficient
 * that the correlations imply. Each weight is the fifth power of that population's past correlation with this one.
 */
final class OthersSurprises {
    private static final int YEARS = TfrSeries.PAST - 3;
    private static final double DISCOUNT = 0.95;

    /**
     * A population's surprise (its unexpected growth of log TFR in a year) is clipped at this many standard deviations,
     * because an upheaval in one population says little about another.
     */
    private static final double CLIP = 2.5;

    /**
     * The correlation between two populations' unexpected changes in TFR is shrunk towards the mean of all such
     * correlations, which has the weight of this many years of data.
     */
    private static final double PRIOR_YEARS = 20;

    /**
     * The factors that discount what other populations predict of a year's unexpected change in TFR: one for the
     * predicted change, and one for the variance explained. Correlations that were picked for being high hold less well
     * in new years.
     */
    private static final double TRUST_IN_SHIFT = 0.85;

    private static final double TRUST_IN_FIT = 0.6;

    /**
     * What other populations predict of one year's shock to the TFR.
     *
     * @param shift the expected shock, in log TFR
     * @param varianceExplained the share of the shock's variance that the prediction removes
     */
    record Shock(double shift, double varianceExplained) {}

    /** The TFR series of the population being forecast, followed by those of the other populations. */
    private final List<TfrSeries> series;

    private final double[] deviations;
    private final double[][] correlations;

    OthersSurprises(TfrSeries own, List<TfrSeries> others, int origin) {
        series = Stream.concat(Stream.of(own), others.stream()).toList();
        double[][] surprises = series.stream()
                .map(one -> IntStream.range(0, YEARS)
                        .mapToDouble(back -> one.surprise(origin - back))
                        .toArray())
                .toArray(double[][]::new);
        deviations = deviations(surprises);
        for (int i = 0; i < surprises.length; i++) {
            double[] row = surprises[i];
            double deviation = deviations[i];
            Arrays.setAll(row, back -> clipped(row[back] / deviation));
        }
        correlations = correlations(surprises);
    }

    Shock in(int year) {
        double[] weights = new double[series.size()];
        double surprise = 0;
        double typical = 0;
        for (int j = 1; j < weights.length; j++) {
            double z = clipped(series.get(j).surprise(year) / deviations[j]);
            if (!Double.isNaN(z)) {
                weights[j] = StrictMath.pow(Math.max(0, correlations[0][j]), 5);
                surprise += weights[j] * z;
                typical += weights[j] * deviations[j];
            }
        }
        double covariance = Vectors.dot(weights, correlations[0]);
        double variance = IntStream.range(0, weights.length)
                .mapToDouble(j -> weights[j] * Vectors.dot(weights, correlations[j]))
                .sum();
        if (!(variance > 0)) {
            return new Shock(0, 0);
        }
        // Other populations can predict this population's yearly TFR shocks only up to twice the standard deviation of
        // their own shocks. Anything beyond that is taken for the random noise of a small population, so the prediction
        // is scaled down by this share.
        double share = Math.min(1, 2 * typical / Arrays.stream(weights).sum() / deviations[0]);
        return new Shock(
                TRUST_IN_SHIFT * share * deviations[0] * covariance / variance * surprise,
                TRUST_IN_FIT * share * share * Math.min(1, covariance * covariance / variance));
    }

    /**
     * Estimates the standard deviation of each population's surprises (its unexpected yearly growth of log TFR) as 1.25
     * x their mean absolute value. The estimate is shrunk towards the mean of all populations, with the weight of three
     * years.
     */
    private static double[] deviations(double[][] surprises) {
        double[] sums = new double[surprises.length];
        double[] counts = new double[surprises.length];
        for (int i = 0; i < surprises.length; i++) {
            double weight = 1;
            for (double surprise : surprises[i]) {
                sums[i] += Double.isNaN(surprise) ? 0 : weight * Math.abs(surprise);
                counts[i] += Double.isNaN(surprise) ? 0 : weight;
                weight *= DISCOUNT;
            }
        }
        double common = Arrays.stream(sums).sum() / Arrays.stream(counts).sum();
        return IntStream.range(0, sums.length)
                .mapToDouble(i -> 1.25 * (sums[i] + 3 * common) / (counts[i] + 3))
                .toArray();
    }

    private static double[][] correlations(double[][] z) {
        double[][] sums = new double[z.length][z.length];
        double[][] counts = new double[z.length][z.length];
        double allSums = 0;
        double allCounts = PRIOR_YEARS;
        for (int i = 0; i < z.length; i++) {
            for (int j = 0; j < i; j++) {
                double both = 0;
                double first = 0;
                double second = 0;
                double weight = 1;
                for (int back = 0; back < YEARS; back++, weight *= DISCOUNT) {
                    if (!Double.isNaN(z[i][back] + z[j][back])) {
                        both += weight * z[i][back] * z[j][back];
                        first += weight * z[i][back] * z[i][back];
                        second += weight * z[j][back] * z[j][back];
                        counts[i][j] += weight;
                    }
                }
                sums[i][j] = first * second > 0 ? counts[i][j] * both / Math.sqrt(first * second) : 0;
                allSums += sums[i][j];
                allCounts += counts[i][j];
            }
        }
        double[][] correlations = new double[z.length][z.length];
        for (int i = 0; i < z.length; i++) {
            correlations[i][i] = 1;
            for (int j = 0; j < i; j++) {
                correlations[i][j] = (sums[i][j] + PRIOR_YEARS * allSums / allCounts) / (counts[i][j] + PRIOR_YEARS);
                correlations[j][i] = correlations[i][j];
            }
        }
        return correlations;
    }

    private static double clipped(double z) {
        return Math.max(-CLIP, Math.min(CLIP, z));
    }
}

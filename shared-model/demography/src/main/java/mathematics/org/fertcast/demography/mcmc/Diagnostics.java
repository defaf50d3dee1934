package org.fertcast.demography.mcmc;

import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Computes {@link Convergence} for a fixed number of chains of a fixed length. Each chain is split in two, and a chain
 * of odd length loses its middle draw.
 */
final class Diagnostics {
    /** The diagnostics that are reported for a quantity whose draws are all equal. */
    private static final Convergence STUCK = new Convergence(Double.POSITIVE_INFINITY, 0, 0);

    private final int length;
    private final int half;
    private final int halves;

    /** Blom's normal scores, indexed by twice the zero-based rank, since tied draws share a rank that may end in .5. */
    private final double[] scores;

    Diagnostics(int chains, int length) {
        this.length = length;
        half = length / 2;
        halves = 2 * chains;
        int count = halves * half;
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        scores = new double[2 * count - 1];
        Arrays.setAll(scores, twice -> normal.inverseCumulativeProbability((twice / 2.0 + 0.625) / (count + 0.25)));
    }

    /** Returns the diagnostics of one quantity, given its draws chain after chain. */
    Convergence of(double[] draws) {
        double[] values = new double[halves * half];
        for (int h = 0; h < halves; h++) {
            System.arraycopy(draws, h / 2 * length + h % 2 * (length - half), values, h * half, half);
        }
        double[] sorted = sorted(values);
        if (!(sorted[0] < sorted[sorted.length - 1])) {
            return STUCK;
        }
        double median = (sorted[sorted.length / 2 - 1] + sorted[sorted.length / 2]) / 2;
        double[] folded = Arrays.stream(values).map(x -> Math.abs(x - median)).toArray();
        Variances bulk = new Variances(normalScores(values, sorted));
        return new Convergence(
                Math.max(bulk.rHat(), new Variances(normalScores(folded, sorted(folded))).rHat()),
                bulk.effectiveSize(),
                Math.min(quantileEss(values, sorted, 0.05), quantileEss(values, sorted, 0.95)));
    }

    private double quantileEss(double[] values, double[] sorted, double probability) {
        double quantile = sorted[(int) (probability * (sorted.length - 1))];
        return new Variances(
                        Arrays.stream(values).map(x -> x <= quantile ? 1 : 0).toArray())
                .effectiveSize();
    }

    private double[] normalScores(double[] values, double[] sorted) {
        double[] normal = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            int low = Arrays.binarySearch(sorted, values[i]);
            int high = low;
            while (low > 0 && sorted[low - 1] == values[i]) {
                low--;
            }
            while (high + 1 < sorted.length && sorted[high + 1] == values[i]) {
                high++;
            }
            normal[i] = scores[low + high];
        }
        return normal;
    }

    private static double[] sorted(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted;
    }

    /** The variance of one series within the half-chains, and over all of them. */
    private final class Variances {
        private final double[] centred;
        private final double within;
        private final double overall;

        Variances(double[] series) {
            double[] means = new double[halves];
            Arrays.setAll(means, h -> StatUtils.mean(series, h * half, half));
            centred = new double[series.length];
            for (int h = 0; h < halves; h++) {
                for (int i = h * half; i < (h + 1) * half; i++) {
                    centred[i] = series[i] - means[h];
                }
            }
            double covariance = autocovariance(0);
            within = covariance * half / (half - 1);
            overall = covariance + StatUtils.variance(means);
        }

        double rHat() {
            return within > 0 ? Math.sqrt(overall / within) : Double.POSITIVE_INFINITY;
        }

        /** Sums the autocorrelations in pairs while those are positive, and makes them monotone (Geyer 1992). */
        double effectiveSize() {
            if (!(overall > 0)) {
                return 0;
            }
            double time = -1;
            double pair = 1 + autocorrelation(1);
            for (int lag = 2; pair > 0; lag += 2) {
                time += 2 * pair;
                pair = lag + 1 < half ? Math.min(pair, autocorrelation(lag) + autocorrelation(lag + 1)) : 0;
            }
            return centred.length / Math.max(time, 1 / Math.log10(centred.length));
        }

        private double autocorrelation(int lag) {
            return 1 - (within - autocovariance(lag)) / overall;
        }

        private double autocovariance(int lag) {
            double sum = 0;
            for (int h = 0; h < halves; h++) {
                for (int i = h * half + lag; i < (h + 1) * half; i++) {
                    sum += centred[i] * centred[i - lag];
                }
            }
            return sum / centred.length;
        }
    }
}

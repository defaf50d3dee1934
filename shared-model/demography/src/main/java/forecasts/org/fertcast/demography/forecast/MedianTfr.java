package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.numeric.Vectors;

/**
 * Approximates the median of one year's TFR when the square roots of the rates are jointly normal. Let L be the TFR's
 * first-order term in the errors of those roots. The TFR is nearly monotone in L, so its median is taken as its mean
 * given L = 0. This mean exceeds the sum of the rates' medians by the sum of the roots' variances given L.
 */
final class MedianTfr {
    private final double[] roots;
    private final double[] leftOver;

    private MedianTfr(double[] roots, double[] gradient, double[] covariance, double[] deviations) {
        this.roots = roots;
        double variance = Vectors.dot(gradient, covariance);
        leftOver = deviations;
        // With the Box-Cox parameter 1/2, sqrt(rate) = (transformed rate) / 2 + 1. So the square root's standard
        // deviation is half that of the transformed rate.
        Arrays.setAll(leftOver, x -> {
            double explained = variance > 0 ? covariance[x] * covariance[x] / variance : 0;
            return 0.5 * Math.sqrt(Math.max(0, leftOver[x] * leftOver[x] - explained));
        });
    }

    static List<MedianTfr> byYear(GaussianRates rates) {
        double[][] roots = rates.mean();
        double[][] gradients = new double[roots.length][];
        for (int h = 0; h < roots.length; h++) {
            double[] year = roots[h];
            Arrays.setAll(year, x -> 0.5 * year[x] + 1);
            gradients[h] = Arrays.stream(year).map(root -> Math.max(0, root)).toArray();
        }
        double[][] covariances = rates.covariancesWithinYears(new double[][][] {gradients})[0];
        double[][] deviations = rates.deviations();
        MeanAgeSkew skew = rates.skew();
        for (int h = 0; h < roots.length; h++) {
            for (int x = 0; x < roots[h].length; x++) {
                double lost = skew.lostSquare(h, x);
                deviations[h][x] = lost > 0
                        ? Math.sqrt(Math.max(0, deviations[h][x] * deviations[h][x] - lost))
                        : deviations[h][x];
            }
        }
        return IntStream.range(0, roots.length)
                .mapToObj(h -> new MedianTfr(roots[h], gradients[h], covariances[h], deviations[h]))
                .toList();
    }

    /** Returns the median TFR if the expected value of every rate's square root is multiplied by {@code factor}. */
    double at(double factor) {
        double total = 0;
        for (int x = 0; x < roots.length; x++) {
            total += meanSquareAboveZero(factor * roots[x], leftOver[x]);
        }
        return total;
    }

    /**
     * Returns the factor by which to multiply the expected value of every rate's square root to get this median TFR. It
     * is never below 0.1, even if the forecast errors alone give a higher median.
     */
    double factorFor(double median) {
        double squares =
                Arrays.stream(roots).map(root -> root > 0 ? root * root : 0).sum();
        double factor = 1;
        for (int step = 0; step < 20 && squares > 0; step++) {
            double gap = median - at(factor);
            factor = Math.sqrt(Math.max(0.01, factor * factor + gap / squares));
            if (Math.abs(gap) < 1e-5) {
                break;
            }
        }
        return factor;
    }

    /** E[max(0, y)^2] for a normal y. */
    private static double meanSquareAboveZero(double mean, double deviation) {
        if (Math.abs(mean) >= 4 * deviation) {
            return mean > 0 ? mean * mean + deviation * deviation : 0;
        }
        double z = mean / deviation;
        double density = StrictMath.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
        // The normal tail is from Abramowitz and Stegun 26.2.16. It is good to 1e-5, and many times faster than a
        // continued fraction.
        double t = 1 / (1 + 0.33267 * Math.abs(z));
        double tail = density * t * (0.4361836 + t * (-0.1201676 + t * 0.9372980));
        return (mean * mean + deviation * deviation) * (z > 0 ? 1 - tail : tail) + mean * deviation * density;
    }
}

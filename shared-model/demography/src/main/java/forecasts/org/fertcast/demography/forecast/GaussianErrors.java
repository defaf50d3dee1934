package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The forecast errors of {@link GaussianRates}: scale x (sum of {@link ErrorTerm}s) + noise. Arrays are
 * {@code [h - 1][age]}, for h years after the origin.
 */
final class GaussianErrors {
    private final Frame frame;
    private final List<ErrorTerm> terms;

    /**
     * The factors that multiply the sum of the forecast error's independent terms, as {@code [h - 1][age]} for h years
     * ahead. The last row applies to all later years.
     */
    private final double[][] scale;

    /**
     * The standard deviations of the noise (the error that is independent between years and ages), by age; empty if
     * there is no noise.
     */
    private final double[] noise;

    GaussianErrors(Frame frame, Parameters parameters) {
        this.frame = frame;
        terms = IntStream.range(0, parameters.integer("terms"))
                .mapToObj(i -> new ErrorTerm(parameters.part("term" + i)))
                .toList();
        scale = parameters.has("scale")
                ? parameters.matrix("scale")
                : new double[][] {Vectors.filled(frame.ages().size(), 1)};
        noise = parameters.has("noise") ? parameters.vector("noise") : new double[0];
    }

    double[] noise() {
        return noise.clone();
    }

    double[][] deviations(boolean withNoise) {
        double[][] deviations = frame.newArray();
        terms.forEach(term -> term.addVariance(deviations));
        for (int h = 0; h < deviations.length; h++) {
            for (int x = 0; x < deviations[h].length; x++) {
                deviations[h][x] = Math.sqrt(deviations[h][x]) * Math.abs(scaleAt(h)[x]);
            }
            for (int x = 0; withNoise && x < noise.length; x++) {
                deviations[h][x] = Math.sqrt(deviations[h][x] * deviations[h][x] + noise[x] * noise[x]);
            }
        }
        return deviations;
    }

    /**
     * Returns the covariance of the error at each year and age with the weighted sum of all the errors. The weights can
     * cover fewer years than the forecast.
     */
    double[][] covariance(double[][] weights, boolean withNoise) {
        double[][] scaled = new double[weights.length][frame.ages().size()];
        for (int h = 0; h < weights.length; h++) {
            Vectors.addProducts(scaled[h], weights[h], scaleAt(h));
        }
        double[][] cells = frame.newArray();
        terms.forEach(term -> term.addCovariance(scaled, cells));
        for (int h = 0; h < cells.length; h++) {
            double[] factors = scaleAt(h);
            for (int x = 0; x < factors.length; x++) {
                cells[h][x] *= factors[x];
            }
            for (int x = 0; withNoise && h < weights.length && x < noise.length; x++) {
                cells[h][x] += noise[x] * noise[x] * weights[h][x];
            }
        }
        return cells;
    }

    /**
     * Returns, for each set of weights, the covariance of the error at each year and age with the weighted sum of that
     * year's errors.
     */
    double[][][] covariancesWithinYears(double[][][] weights, boolean withNoise) {
        double[][][] scaled =
                new double[weights.length][frame.horizon()][frame.ages().size()];
        double[][][] cells =
                new double[weights.length][frame.horizon()][frame.ages().size()];
        for (int set = 0; set < weights.length; set++) {
            for (int h = 0; h < frame.horizon(); h++) {
                Vectors.addProducts(scaled[set][h], weights[set][h], scaleAt(h));
            }
        }
        terms.forEach(term -> term.addCovariancesWithinYears(scaled, cells));
        for (int set = 0; set < weights.length; set++) {
            for (int h = 0; h < frame.horizon(); h++) {
                double[] year = cells[set][h];
                double[] factors = scaleAt(h);
                for (int x = 0; x < factors.length; x++) {
                    year[x] *= factors[x];
                }
                for (int x = 0; withNoise && x < noise.length; x++) {
                    year[x] += noise[x] * noise[x] * weights[set][h][x];
                }
            }
        }
        return cells;
    }

    Draws draws(SharedShocks shared) {
        return new Draws(shared);
    }

    private double[] scaleAt(int h) {
        return scale[Math.min(h, scale.length - 1)];
    }

    /** Draws the forecast errors of the transformed rates at every year and age, for one simulated path at a time. */
    final class Draws {
        private final List<ErrorTerm.Draws> draws =
                terms.stream().map(term -> term.draws(frame.horizon())).toList();
        private final SharedShocks shared;

        private Draws(SharedShocks shared) {
            this.shared = shared;
        }

        /**
         * Overwrites {@code errors} with the next simulated path's forecast errors. If {@code chance} is not null, it
         * receives the part of them that is noise, independent between years and ages.
         */
        void next(NormalizedGaussianSampler normal, double[][] errors, double @Nullable [][] chance) {
            shared.nextPair();
            for (int h = 0; h < errors.length; h++) {
                double[] year = errors[h];
                Arrays.fill(year, 0);
                for (int i = 0; i < draws.size(); i++) {
                    draws.get(i).add(h, normal, shared, i, year);
                }
                double[] factors = scaleAt(h);
                for (int x = 0; x < year.length; x++) {
                    year[x] *= factors[x];
                }
                for (int x = 0; x < noise.length; x++) {
                    double drawn = noise[x] * normal.sample();
                    year[x] += drawn;
                    if (chance != null) {
                        chance[h][x] = drawn;
                    }
                }
            }
        }
    }
}

package org.fertcast.demography.cohort;

import java.util.Arrays;

/**
 * Computes variances and covariances of a forecast's true rates (those without sampling noise), indexed
 * {@code [horizon - 1][age - first]}. Each such rate is a fixed ratio times one of the jointly normal rates by cohort
 * and age in a {@link CohortPosterior}.
 */
final class CohortMoments {
    private final int size;
    private final int firstCell;
    private final int step;
    private final int[][] sources;
    private final double[] ratios;

    CohortMoments(CohortPosterior posterior, int[][] sources, double[] ratios) {
        this.sources = sources;
        this.ratios = ratios;
        size = posterior.size();
        firstCell = posterior.cell(1, posterior.ages().last());
        step = posterior.ages().size() - 1;
    }

    /** Returns two tables: each rate's variance, and its covariance with the rate at the next age in the same year. */
    double[][][] variancesAndNeighbours(Band factor) {
        // The rates are ordered by cohort and then by age. Within a year the next age belongs to the previous cohort,
        // so its rate comes (ages - 1) places earlier.
        double[][] inverse = factor.inverseDiagonals(firstCell, step);
        double[][][] moments = new double[2][sources.length][ratios.length];
        for (int h = 0; h < sources.length; h++) {
            for (int x = 0; x < ratios.length; x++) {
                int next = Math.min(x + 1, ratios.length - 1);
                int cell = sources[h][next];
                moments[0][h][x] = ratios[x] * ratios[x] * inverse[0][sources[h][x]];
                moments[1][h][x] = ratios[x] * ratios[next] * inverse[cell == sources[h][x] ? 0 : 1][cell];
            }
        }
        return moments;
    }

    /**
     * Returns for each set of weights the covariance of each rate with the weighted sum of the rates in its year. It
     * solves one linear system for each sum.
     */
    double[][][] withinYears(Band factor, double[][][] weights) {
        int years = sources.length;
        float[][] sums = new float[size][];
        Arrays.setAll(sums, cell -> new float[cell < firstCell ? 0 : Band.alignedFloats(weights.length * years)]);
        for (int set = 0; set < weights.length; set++) {
            for (int h = 0; h < years; h++) {
                for (int x = 0; x < ratios.length; x++) {
                    sums[sources[h][x]][set * years + h] += (float) (ratios[x] * weights[set][h][x]);
                }
            }
        }
        factor.solveLower(sums, firstCell);
        factor.colour(sums, firstCell);
        double[][][] covariances = new double[weights.length][years][ratios.length];
        for (int set = 0; set < weights.length; set++) {
            for (int h = 0; h < years; h++) {
                for (int x = 0; x < ratios.length; x++) {
                    covariances[set][h][x] = ratios[x] * sums[sources[h][x]][set * years + h];
                }
            }
        }
        return covariances;
    }
}

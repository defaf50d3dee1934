package org.fertcast.demography.cohort;

import java.util.Arrays;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;

/**
 * The improper normal prior of Schmertmann et al. (2014) on a surface of rates, ordered by cohort and then by age. It
 * penalises cohort schedules of unusual shape, and rates that depart from those of the preceding cohorts at the same
 * age. The first {@link TimePenalty#REACH} cohorts only serve as lags for later cohorts, and have no penalty of their
 * own.
 */
final class CohortPrior {
    static final String SHAPE = "shape";
    static final String SHAPE_WEIGHTS = "shapeWeights";

    private final Parameters parameters;
    private final double[][] shape;
    private final double[] shapeWeights;
    private final int ages;

    /**
     * Reads a prior from its stored parameters. They are a square root of the matrix that penalises the shape of a
     * cohort's schedule, that penalty's weight for each cohort, and the precisions by age of each penalty on changes
     * between cohorts.
     */
    CohortPrior(Parameters parameters) {
        this.parameters = parameters;
        double[][] root = parameters.matrix(SHAPE);
        ages = root[0].length;
        shape = new double[ages][ages];
        for (double[] row : root) {
            for (int x = 0; x < ages; x++) {
                Vectors.addScaled(shape[x], row[x], row);
            }
        }
        shapeWeights = parameters.vector(SHAPE_WEIGHTS);
    }

    Parameters parameters() {
        return parameters;
    }

    int ages() {
        return ages;
    }

    int cohorts() {
        return TimePenalty.REACH + shapeWeights.length;
    }

    /**
     * Returns this prior extended to at least the given number of cohorts. Each cohort has a weight for the penalty on
     * the shape of its schedule. These hardly vary away from the first and last cohorts, so the middle one is repeated.
     */
    CohortPrior extendedTo(int cohorts) {
        int extra = Math.max(0, cohorts - cohorts());
        int middle = shapeWeights.length / 2;
        double[] weights = new double[shapeWeights.length + extra];
        Arrays.setAll(weights, c -> shapeWeights[c < middle ? c : Math.max(middle, c - extra)]);
        Parameters.Builder longer =
                Parameters.builder().put(SHAPE, parameters.matrix(SHAPE)).put(SHAPE_WEIGHTS, weights);
        for (TimePenalty penalty : TimePenalty.values()) {
            longer.put(penalty.key(), parameters.vector(penalty.key()));
        }
        return new CohortPrior(longer.build());
    }

    /**
     * Builds the prior's precision matrix K, which is the weighted sum of the quadratic penalties on the cohorts'
     * shapes and on the changes between cohorts.
     */
    Band precision() {
        Band precision = new Band(cohorts() * ages, TimePenalty.REACH * ages);
        for (int cohort = TimePenalty.REACH; cohort < cohorts(); cohort++) {
            double weight = shapeWeights[cohort - TimePenalty.REACH];
            int first = cohort * ages;
            for (int x = 0; x < ages; x++) {
                for (int y = x; y < ages; y++) {
                    precision.add(first + y, first + x, weight * shape[x][y]);
                }
            }
        }
        for (TimePenalty penalty : TimePenalty.values()) {
            double[] byLag = penalty.coefficients();
            double[] byAge = parameters.vector(penalty.key());
            for (int cell = TimePenalty.REACH * ages; cell < cohorts() * ages; cell++) {
                double ofAge = byAge[cell % ages];
                for (int i = 0; i < byLag.length; i++) {
                    for (int j = i; j < byLag.length; j++) {
                        precision.add(cell - i * ages, cell - j * ages, ofAge * byLag[i] * byLag[j]);
                    }
                }
            }
        }
        return precision;
    }

    /**
     * Returns for each cohort the expected value of the unweighted penalty on the shape of its schedule, given the
     * covariance matrix of the rates by cohort and age.
     */
    double[] expectedShapes(Band covariance) {
        double[] expected = new double[shapeWeights.length];
        for (int c = 0; c < expected.length; c++) {
            int first = (TimePenalty.REACH + c) * ages;
            for (int x = 0; x < ages; x++) {
                for (int y = x; y < ages; y++) {
                    expected[c] += (x == y ? 1 : 2) * shape[x][y] * covariance.get(first + y, first + x);
                }
            }
        }
        return expected;
    }

    /**
     * Returns at each age the expected squared difference between a cohort's rate and the given penalty's prediction of
     * it from earlier cohorts. It is summed over all cohorts but the first few, which only serve as lags.
     */
    double[] expectedSquares(TimePenalty penalty, Band covariance) {
        double[] byLag = penalty.coefficients();
        double[] expected = new double[ages];
        for (int cell = TimePenalty.REACH * ages; cell < cohorts() * ages; cell++) {
            for (int i = 0; i < byLag.length; i++) {
                for (int j = i; j < byLag.length; j++) {
                    expected[cell % ages] +=
                            (i == j ? 1 : 2) * byLag[i] * byLag[j] * covariance.get(cell - i * ages, cell - j * ages);
                }
            }
        }
        return expected;
    }
}

package org.fertcast.demography.ensemble;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fertcast.demography.numeric.Vectors;

/** Accumulates the sums X'WX and X'Wy of a weighted least-squares regression, and solves for its coefficients. */
final class NormalEquations {
    /** The matrix X'WX, of which only the lower triangle is filled. */
    private final double[][] products;

    private final double[] targets;

    NormalEquations(int size) {
        products = new double[size][size];
        targets = new double[size];
    }

    /** Adds several observations, whose predictors are given as {@code columns[predictor][observation]}. */
    void add(double[][] columns, double[] weights, double[] target) {
        double[] weighted = new double[weights.length];
        for (int i = 0; i < columns.length; i++) {
            for (int c = 0; c < weighted.length; c++) {
                weighted[c] = weights[c] * columns[i][c];
            }
            targets[i] += Vectors.dot(weighted, target);
            Vectors.addDots(products[i], weighted, columns, i + 1);
        }
    }

    /** Adds one observation with its predictors' values, its weight and its response. */
    void add(double[] values, double weight, double target) {
        for (int i = 0; i < values.length; i++) {
            double weighted = weight * values[i];
            targets[i] += weighted * target;
            for (int j = 0; j <= i; j++) {
                products[i][j] += weighted * values[j];
            }
        }
    }

    /** Adds all the observations that {@code other} has accumulated. */
    void add(NormalEquations other) {
        for (int i = 0; i < products.length; i++) {
            Vectors.addScaled(products[i], 1, other.products[i]);
        }
        Vectors.addScaled(targets, 1, other.targets);
    }

    int size() {
        return targets.length;
    }

    /** Returns a copy of the vector X'Wy. */
    double[] targets() {
        return targets.clone();
    }

    /** Multiplies the weights of all observations added so far by the factor. */
    void discount(double factor) {
        Arrays.setAll(products, i -> Vectors.scaled(factor, products[i]));
        Arrays.setAll(targets, i -> factor * targets[i]);
    }

    /** Returns the ridge estimates for the chosen columns, whose indices must ascend. The penalty must be positive. */
    double[] solve(int[] chosen, double penalty) {
        return solve(
                chosen,
                Vectors.filled(chosen.length, penalty),
                Arrays.stream(chosen).mapToDouble(i -> targets[i]).toArray());
    }

    /**
     * Solves the ridge equations (X'WX + diag(penalties)) b = right for the coefficients b, using only the predictors
     * whose indices are in {@code chosen}.
     */
    double[] solve(int[] chosen, double[] penalties, double[] right) {
        DMatrixRMaj matrix = new DMatrixRMaj(chosen.length, chosen.length);
        for (int i = 0; i < chosen.length; i++) {
            for (int j = 0; j <= i; j++) {
                double value = products[chosen[i]][chosen[j]] + (i == j ? penalties[i] : 0);
                matrix.set(i, j, value);
                matrix.set(j, i, value);
            }
        }
        DMatrixRMaj solution = new DMatrixRMaj(chosen.length, 1);
        if (!CommonOps_DDRM.solveSPD(matrix, new DMatrixRMaj(right), solution)) {
            throw new IllegalStateException("The ensemble's normal equations are not positive definite");
        }
        return solution.data;
    }
}

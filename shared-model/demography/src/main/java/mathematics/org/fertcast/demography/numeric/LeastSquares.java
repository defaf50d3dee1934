package org.fertcast.demography.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Minimises a sum of squares within bounds, by Levenberg-Marquardt steps on the parameters that are not held at a
 * bound. Commons Math's version takes no bounds, and many fits end on one. Derivatives are forward differences. It is
 * meant for a few parameters of magnitude 1 to 100. Use an instance in one thread.
 */
public final class LeastSquares {
    private static final int MAX_ITERATIONS = 300;
    private static final double DIFFERENCE = 1e-7;
    private static final double MAX_DAMPING = 1e10;

    /** The relative decrease in the sum of squares below which a step ends the search. */
    private static final double TOLERANCE = 1e-9;

    private final Residuals function;
    private final double[] lower;
    private final double[] upper;
    private final double[][] jacobian;
    private final double[][] normal;
    private final double[][] factor;
    private final double[] gradient;
    private final boolean[] free;
    private final double[] step;
    private final double[] trial;
    private final double[] residuals;
    private final double[] trialResiduals;

    /** A function that writes the residuals at a point into {@code residuals}. NaN marks a point as infeasible. */
    @FunctionalInterface
    public interface Residuals {
        void at(double[] point, double[] residuals);
    }

    /** The result of a search: its last point, the sum of squares there, and whether it converged. */
    public static final class Solution {
        private final double[] point;
        private final double sumOfSquares;
        private final boolean converged;

        private Solution(double[] point, double sumOfSquares, boolean converged) {
            this.point = point;
            this.sumOfSquares = sumOfSquares;
            this.converged = converged;
        }

        public double[] point() {
            return point.clone();
        }

        /** Returns the sum of squares at the last point, or infinity if the function is undefined at the start. */
        public double sumOfSquares() {
            return sumOfSquares;
        }

        public boolean converged() {
            return converged;
        }
    }

    public LeastSquares(Residuals function, int residualCount, double[] lower, double[] upper) {
        int size = lower.length;
        this.function = function;
        this.lower = lower.clone();
        this.upper = upper.clone();
        jacobian = Vectors.zeros(size, residualCount);
        normal = Vectors.zeros(size, size);
        factor = Vectors.zeros(size, size);
        gradient = new double[size];
        free = new boolean[size];
        step = new double[size];
        trial = new double[size];
        residuals = new double[residualCount];
        trialResiduals = new double[residualCount];
    }

    /**
     * Minimises the sum of squares to a loose tolerance from each starting point, and then continues from the best
     * result to the full tolerance.
     */
    public Solution solve(List<double[]> starts) {
        Solution best = starts.stream()
                .map(start -> search(start, 1e-4, MAX_ITERATIONS / 5))
                .min(Comparator.comparingDouble(Solution::sumOfSquares))
                .orElseThrow();
        return solve(best.point);
    }

    /** Searches for a local minimum from one starting point, which is first clamped to the bounds. */
    public Solution solve(double[] start) {
        return search(start, TOLERANCE, MAX_ITERATIONS);
    }

    /**
     * Searches from one starting point, until a step lowers the sum of squares by less than the share
     * {@code tolerance}.
     */
    public Solution solve(double[] start, double tolerance) {
        return search(start, tolerance, MAX_ITERATIONS);
    }

    private Solution search(double[] start, double tolerance, int iterations) {
        double[] point = new double[start.length];
        Arrays.setAll(point, j -> clamp(j, start[j]));
        double sum = evaluate(point, residuals);
        double damping = 1e-3;
        for (int iteration = 0; iteration < iterations && Double.isFinite(sum); iteration++) {
            linearise(point);
            double trialSum = tryStep(point, damping);
            for (double growth = 4; trialSum >= sum; growth *= 2) {
                damping *= growth;
                if (damping > MAX_DAMPING) {
                    return new Solution(point, sum, true);
                }
                trialSum = tryStep(point, damping);
            }
            double gain = sum - trialSum;
            double predicted = predictedGain();
            // Nielsen's rule: lower the damping if the sum of squares fell about as much as the linearised residuals
            // predicted, and raise it if the sum fell much less.
            double agreement = 2 * Math.min(1, gain / Math.max(predicted, Double.MIN_NORMAL)) - 1;
            damping = Math.max(1e-12, damping * Math.max(0.1, 1 - agreement * agreement * agreement));
            System.arraycopy(trial, 0, point, 0, point.length);
            System.arraycopy(trialResiduals, 0, residuals, 0, residuals.length);
            sum = trialSum;
            if (Math.max(gain, predicted) <= tolerance * sum || sum < 1e-28) {
                return new Solution(point, sum, true);
            }
        }
        return new Solution(point, sum, false);
    }

    private void linearise(double[] point) {
        for (int j = 0; j < point.length; j++) {
            double kept = point[j];
            double size = DIFFERENCE * Math.max(1, Math.abs(kept));
            double shift = kept + size > upper[j] ? -size : size;
            point[j] = kept + shift;
            double[] column = jacobian[j];
            function.at(point, column);
            point[j] = kept;
            for (int i = 0; i < column.length; i++) {
                column[i] = (column[i] - residuals[i]) / shift;
            }
            Arrays.fill(normal[j], 0);
            Vectors.addDots(normal[j], column, jacobian, j + 1);
        }
        Arrays.fill(gradient, 0);
        Vectors.addDots(gradient, residuals, jacobian, point.length);
        for (int j = 0; j < point.length; j++) {
            boolean held = gradient[j] > 0 ? point[j] <= lower[j] : point[j] >= upper[j];
            free[j] = !held && normal[j][j] > 0;
        }
    }

    /**
     * Computes a Levenberg-Marquardt step from {@code point}, and returns the sum of squares at the step's end. The
     * step solves (J'J + damping x diag(J'J)) step = -J'r by Cholesky factorisation, where J is the Jacobian and r
     * holds the residuals.
     */
    private double tryStep(double[] point, double damping) {
        int size = point.length;
        for (int j = 0; j < size; j++) {
            double forward = free[j] ? -gradient[j] : 0;
            double pivot = free[j] ? normal[j][j] * (1 + damping) : 1;
            for (int k = 0; k < j; k++) {
                double value = free[j] && free[k] ? normal[j][k] : 0;
                for (int i = 0; i < k; i++) {
                    value -= factor[j][i] * factor[k][i];
                }
                factor[j][k] = value / factor[k][k];
                pivot -= factor[j][k] * factor[j][k];
                forward -= factor[j][k] * step[k];
            }
            if (!(pivot > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            factor[j][j] = Math.sqrt(pivot);
            step[j] = forward / factor[j][j];
        }
        for (int j = size - 1; j >= 0; j--) {
            for (int k = j + 1; k < size; k++) {
                step[j] -= factor[k][j] * step[k];
            }
            step[j] /= factor[j][j];
        }
        for (int j = 0; j < size; j++) {
            trial[j] = clamp(j, point[j] + step[j]);
            step[j] = trial[j] - point[j];
        }
        return evaluate(trial, trialResiduals);
    }

    private double predictedGain() {
        double gain = 0;
        for (int j = 0; j < step.length; j++) {
            if (free[j]) {
                gain -= step[j] * (2 * gradient[j] + normal[j][j] * step[j]);
                for (int k = 0; k < j; k++) {
                    gain -= free[k] ? 2 * normal[j][k] * step[j] * step[k] : 0;
                }
            }
        }
        return gain;
    }

    private double evaluate(double[] point, double[] into) {
        function.at(point, into);
        double sum = Vectors.dot(into, into);
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    private double clamp(int j, double value) {
        return Math.max(lower[j], Math.min(upper[j], value));
    }
}

package org.fertcast.demography.model;

import java.util.List;
import org.fertcast.demography.numeric.LeastSquares;

/**
 * Fits a sum of one or two curves to a schedule's rates by least squares. For given shapes, the best multiplier of each
 * curve has a closed form, so only the shape parameters are searched (variable projection, Golub and Pereyra 1973). An
 * instance serves one thread.
 */
final class CurveSearch {
    private final Curves curves;
    private final Observed observed;
    private final double[][] shapes;
    private final double[][] grouped;
    private final double[] levels;

    CurveSearch(Curves curves, int components, Observed observed) {
        this.curves = curves;
        this.observed = observed;
        shapes = new double[components][observed.ages().count()];
        grouped = new double[components][observed.count()];
        levels = new double[components];
    }

    /**
     * Finds the curve's best shape parameters within the bounds. {@link #levels} and {@link #fitted} then describe that
     * fit.
     */
    LeastSquares.Solution solve(double[] lower, double[] upper) {
        LeastSquares search = new LeastSquares(this::residuals, observed.count(), lower, upper);
        LeastSquares.Solution solution = search.solve(curves.starts(observed));
        List<double[]> restarts = curves.restarts(solution.point());
        if (!restarts.isEmpty()) {
            LeastSquares.Solution other = search.solve(restarts);
            solution = other.sumOfSquares() < solution.sumOfSquares() ? other : solution;
        }
        residuals(solution.point(), new double[observed.count()]);
        return solution;
    }

    double[] levels() {
        return levels.clone();
    }

    /** Returns the fitted rates by single age. */
    double[] fitted() {
        double[] fitted = new double[observed.ages().count()];
        for (int c = 0; c < levels.length; c++) {
            for (int x = 0; x < fitted.length; x++) {
                fitted[x] += levels[c] * shapes[c][x];
            }
        }
        return fitted;
    }

    private void residuals(double[] point, double[] residuals) {
        curves.shapes(point, observed.ages(), shapes);
        for (int c = 0; c < levels.length; c++) {
            observed.average(shapes[c], grouped[c]);
        }
        solveLevels();
        for (int i = 0; i < residuals.length; i++) {
            double fitted = levels[0] * grouped[0][i];
            residuals[i] = (levels.length == 1 ? fitted : fitted + levels[1] * grouped[1][i]) - observed.rate(i);
        }
    }

    private void solveLevels() {
        double[] a = grouped[0];
        double[] b = grouped[levels.length - 1];
        double aa = 0;
        double ab = 0;
        double bb = 0;
        double ay = 0;
        double by = 0;
        for (int i = 0; i < a.length; i++) {
            aa += a[i] * a[i];
            ab += a[i] * b[i];
            bb += b[i] * b[i];
            ay += a[i] * observed.rate(i);
            by += b[i] * observed.rate(i);
        }
        levels[0] = level(ay, aa);
        if (levels.length == 1) {
            return;
        }
        double determinant = aa * bb - ab * ab;
        double first = ay * bb - by * ab;
        double second = by * aa - ay * ab;
        if (determinant > 1e-10 * aa * bb && first > 0 && second > 0) {
            levels[0] = first / determinant;
            levels[1] = second / determinant;
        } else if (levels[0] * ay >= level(by, bb) * by) {
            levels[1] = 0;
        } else {
            levels[0] = 0;
            levels[1] = level(by, bb);
        }
    }

    /**
     * Returns the multiplier that fits one unscaled curve to the rates by least squares, or 0 if the curve vanishes at
     * every observed age.
     */
    private static double level(double product, double squares) {
        return squares > 1e-100 ? product / squares : 0;
    }
}

package org.fertcast.demography.functional;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fertcast.demography.numeric.Vectors;

/**
 * Least absolute deviations with some coefficients kept at 0 or above: minimises the sum of |y - X b|. It is the
 * simplex method of Barrodale and Roberts (1973), which passes several vertices in one step and needs a tableau no
 * larger than X. That makes it far quicker than a general linear programme, and it runs once for each year of data.
 */
final class AbsoluteRegression {
    private static final double TOLERANCE = 1e-9;

    private final int rows;
    private final int columns;
    private final int free;

    /**
     * The simplex tableau. Row i stands for the equation basic[i] = tableau[i][columns] - (sum over j of tableau[i][j]
     * x resting[j]).
     */
    private final double[][] tableau;

    /**
     * The number of the basic variable in each row of the tableau. The coefficients are numbered first, and then the
     * residuals. The nonbasic variables, which are 0, are in {@link #resting}.
     */
    private final int[] basic;

    private final int[] resting;

    /**
     * The sign, +1 or -1, of each basic variable of the simplex tableau. It is stored separately because a variable
     * whose value is 0 must still count as positive or negative.
     */
    private final double[] sides;

    private AbsoluteRegression(double[][] design, double[] y, int free) {
        this.rows = y.length;
        this.columns = design[0].length;
        this.free = free;
        tableau = new double[rows][];
        sides = new double[rows];
        for (int i = 0; i < rows; i++) {
            tableau[i] = Arrays.copyOf(design[i], columns + 1);
            tableau[i][columns] = y[i];
            sides[i] = y[i] < 0 ? -1 : 1;
        }
        basic = IntStream.range(columns, columns + rows).toArray();
        resting = IntStream.range(0, columns).toArray();
    }

    /** Returns the coefficients that minimise the absolute residuals. Only the first {@code free} may be negative. */
    static double[] solve(double[][] design, double[] y, int free) {
        AbsoluteRegression problem = new AbsoluteRegression(design, y, free);
        // Every simplex step keeps the constraints and does not raise the sum of absolute residuals, so the limit on
        // the number of steps only guards against cycling among equally good solutions.
        int steps = 20 * (problem.rows + problem.columns);
        while (steps > 0 && problem.improve()) {
            steps--;
        }
        double[] coefficients = new double[problem.columns];
        for (int i = 0; i < problem.rows; i++) {
            if (problem.basic[i] < problem.columns) {
                coefficients[problem.basic[i]] = problem.tableau[i][problem.columns];
            }
        }
        return coefficients;
    }

    /** Makes one simplex step along the edge of steepest descent. Returns false if no edge lowers the objective. */
    private boolean improve() {
        double[] pull = new double[columns];
        double[] lengths = Vectors.filled(columns, 1);
        for (int i = 0; i < rows; i++) {
            if (isResidual(basic[i])) {
                Vectors.addScaled(pull, sides[i], tableau[i]);
                Vectors.addProducts(lengths, tableau[i], tableau[i]);
            }
        }
        int entering = -1;
        double steepest = TOLERANCE;
        for (int j = 0; j < columns; j++) {
            double descent = gain(j, pull[j]) / Math.sqrt(lengths[j]);
            if (descent > steepest) {
                steepest = descent;
                entering = j;
            }
        }
        return entering >= 0 && move(entering, Math.signum(pull[entering]), gain(entering, pull[entering]));
    }

    /** Returns the rate at which the objective falls as a nonbasic variable moves from 0 in its better direction. */
    private double gain(int column, double pull) {
        int variable = resting[column];
        if (isResidual(variable)) {
            return Math.abs(pull) - 1;
        }
        return variable < free ? Math.abs(pull) : pull;
    }

    /**
     * Moves one nonbasic variable past residuals that change sign, until the objective stops falling or a constrained
     * coefficient reaches 0, and pivots there. Returns whether it pivoted.
     */
    private boolean move(int column, double direction, double gain) {
        double left = gain;
        for (int row = nextZero(column, direction); row >= 0; row = nextZero(column, direction)) {
            left -= 2 * Math.abs(tableau[row][column]);
            if (left <= TOLERANCE || !isResidual(basic[row])) {
                pivot(row, column);
                sides[row] = direction;
                return true;
            }
            sides[row] = -sides[row];
        }
        return false;
    }

    /** Returns the row whose basic variable reaches 0 first as the column's variable moves, or -1 if none does. */
    private int nextZero(int column, double direction) {
        int next = -1;
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < rows; i++) {
            double speed = direction * sides[i] * tableau[i][column];
            if (basic[i] >= free && speed > TOLERANCE && sides[i] * tableau[i][columns] < nearest * speed) {
                nearest = sides[i] * tableau[i][columns] / speed;
                next = i;
            }
        }
        return next;
    }

    private void pivot(int row, int column) {
        double[] chosen = tableau[row];
        double inverse = 1 / chosen[column];
        chosen[column] = 1;
        for (int j = 0; j <= columns; j++) {
            chosen[j] *= inverse;
        }
        for (int i = 0; i < rows; i++) {
            if (i != row) {
                double factor = tableau[i][column];
                tableau[i][column] = 0;
                Vectors.addScaled(tableau[i], -factor, chosen);
            }
        }
        int leaving = basic[row];
        basic[row] = resting[column];
        resting[column] = leaving;
    }

    private boolean isResidual(int variable) {
        return variable >= columns;
    }
}

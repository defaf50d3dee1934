package org.fertcast.demography.cohort;

import java.util.Arrays;
import org.fertcast.demography.numeric.Vectors;

/**
 * A symmetric band matrix, or the lower triangle of its Cholesky factor. Column j holds row i at the index i modulo
 * the width. One row so has one index in all columns, and the inner loops become whole-array operations that the
 * compiler vectorises.
 */
final class Band {
    private final int width;
    private final double[][] columns;

    /** All zeros. Entries further than {@code bandwidth} from the diagonal stay so. */
    Band(int size, int bandwidth) {
        width = bandwidth + 1;
        columns = new double[size][width];
    }

    /** Needs column &lt;= row &lt;= column + bandwidth, as does {@link #add}. */
    double get(int row, int column) {
        return columns[column][row % width];
    }

    void add(int row, int column, double value) {
        columns[column][row % width] += value;
    }

    /** Overwrites the matrix with L, where L L' is the matrix. Throws if it is not positive definite. */
    void factorise() {
        // The latest columns of L, with the rows that are already done set to zero.
        double[][] window = new double[width][width];
        double[] row = new double[width];
        for (int j = 0; j < columns.length; j++) {
            int slot = j % width;
            double[] column = columns[j];
            for (int k = 0; k < width; k++) {
                row[k] = window[k][slot];
            }
            subtract(column, row, window);
            if (!(column[slot] > 0)) {
                throw new IllegalStateException("The precision matrix is not positive definite at row " + j);
            }
            double scale = 1 / Math.sqrt(column[slot]);
            for (int k = 0; k < width; k++) {
                column[k] *= scale;
            }
            System.arraycopy(column, 0, window[slot], 0, width);
            for (double[] recent : window) {
                recent[slot] = 0;
            }
        }
    }

    /** On a factor: the x with L L' x = b. */
    double[] solve(double[] b) {
        double[] x = b.clone();
        for (int j = 0; j < x.length; j++) {
            x[j] /= get(j, j);
            for (int i = j + 1; i < Math.min(x.length, j + width); i++) {
                x[i] -= get(i, j) * x[j];
            }
        }
        for (int j = x.length - 1; j >= 0; j--) {
            for (int i = j + 1; i < Math.min(x.length, j + width); i++) {
                x[j] -= get(i, j) * x[i];
            }
            x[j] /= get(j, j);
        }
        return x;
    }

    /** On a factor: overwrites it with the inverse of L L' within the band (Takahashi, Fagan and Chin 1973). */
    void invert() {
        // The inverse's square block of the rows and columns after j.
        double[][] window = new double[width][width];
        double[] ratios = new double[width];
        for (int j = columns.length - 1; j >= 0; j--) {
            int slot = j % width;
            double[] column = columns[j];
            double pivot = column[slot];
            for (int k = 0; k < width; k++) {
                ratios[k] = column[k] / pivot;
            }
            ratios[slot] = 0;
            Arrays.fill(column, 0);
            subtract(column, ratios, window);
            column[slot] = 1 / (pivot * pivot) - Vectors.dot(ratios, column);
            System.arraycopy(column, 0, window[slot], 0, width);
            for (int k = 0; k < width; k++) {
                window[k][slot] = column[k];
            }
        }
    }

    /**
     * On a factor: solves L' x = z in place for many z at once, {@code draws[row][draw]}, from the last row back to
     * {@code first}. Standard normal z give x the inverse of L L' as covariance. Single precision doubles the speed.
     */
    void colour(float[][] draws, int first) {
        float[][] window = new float[width + 3][];
        Arrays.fill(window, new float[draws[first].length]);
        float[] ratios = new float[window.length];
        for (int j = columns.length - 1; j >= first; j--) {
            int slot = j % width;
            double scale = 1 / columns[j][slot];
            for (int k = 0; k < width; k++) {
                ratios[k] = k == slot ? 0 : (float) (scale * columns[j][k]);
            }
            eliminate(draws[j], (float) scale, ratios, window);
            window[slot] = draws[j];
        }
    }

    /** On a factor: solves L y = b in place for many b at once, {@code sides[row][side]}, which are 0 before {@code first}. */
    void solveLower(float[][] sides, int first) {
        float[][] window = new float[width + 3][];
        Arrays.fill(window, new float[sides[first].length]);
        float[] ratios = new float[window.length];
        for (int j = first; j < columns.length; j++) {
            int slot = j % width;
            double scale = 1 / columns[j][slot];
            for (int earlier = Math.max(first, j - width + 1), k = earlier % width; earlier < j; earlier++) {
                ratios[k] = (float) (scale * columns[earlier][slot]);
                k = k + 1 == width ? 0 : k + 1;
            }
            ratios[slot] = 0;
            eliminate(sides[j], (float) scale, ratios, window);
            window[slot] = sides[j];
        }
    }

    /**
     * On a factor: the diagonal of the inverse of L L', and the entries {@code offset} below it, by column from {@code
     * first} on. It is the recursion of {@link #invert} in single precision, and leaves the factor as it is.
     */
    double[][] inverseDiagonals(int first, int offset) {
        double[][] diagonals = new double[2][columns.length];
        float[][] window = new float[width + 3][width];
        float[] ratios = new float[window.length];
        float[] column = new float[width];
        for (int j = columns.length - 1; j >= first; j--) {
            int slot = j % width;
            double scale = 1 / columns[j][slot];
            for (int k = 0; k < width; k++) {
                ratios[k] = k == slot ? 0 : (float) (scale * columns[j][k]);
            }
            eliminate(column, 0, ratios, window);
            double variance = scale * scale;
            for (int k = 0; k < width; k++) {
                variance -= (double) ratios[k] * column[k];
                window[k][slot] = column[k];
            }
            column[slot] = (float) variance;
            System.arraycopy(column, 0, window[slot], 0, width);
            diagonals[0][j] = variance;
            diagonals[1][j] = column[(j + offset) % width];
        }
        return diagonals;
    }

    /** x = scale x x - the sum of ratios[k] x window[k] */
    private void eliminate(float[] x, float scale, float[] ratios, float[][] window) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= scale;
        }
        for (int k = 0; k < width; k += 4) {
            subtractFour(x, ratios, window, k);
        }
    }

    /** target -= the sum of factors[k] x rows[k] */
    private static void subtract(double[] target, double[] factors, double[][] rows) {
        int k = 0;
        for (; k + 4 <= rows.length; k += 4) {
            subtractFour(target, factors, rows, k);
        }
        for (; k < rows.length; k++) {
            Vectors.addScaled(target, -factors[k], rows[k]);
        }
    }

    private static void subtractFour(double[] target, double[] factors, double[][] rows, int k) {
        double f0 = factors[k], f1 = factors[k + 1], f2 = factors[k + 2], f3 = factors[k + 3];
        double[] r0 = rows[k], r1 = rows[k + 1], r2 = rows[k + 2], r3 = rows[k + 3];
        for (int i = 0; i < target.length; i++) {
            target[i] -= (f0 * r0[i] + f1 * r1[i]) + (f2 * r2[i] + f3 * r3[i]);
        }
    }

    private static void subtractFour(float[] target, float[] factors, float[][] rows, int k) {
        float f0 = factors[k], f1 = factors[k + 1], f2 = factors[k + 2], f3 = factors[k + 3];
        float[] r0 = rows[k], r1 = rows[k + 1], r2 = rows[k + 2], r3 = rows[k + 3];
        for (int i = 0; i < target.length; i++) {
            target[i] -= (f0 * r0[i] + f1 * r1[i]) + (f2 * r2[i] + f3 * r3[i]);
        }
    }
}

package org.fertcast.demography.cohort;

import java.util.Arrays;
import org.fertcast.demography.numeric.Vectors;

/**
 * A symmetric band matrix, or the lower triangle of its Cholesky factor. Each column stores row i at the index i modulo
 * the band's width, which is called the row's slot. A row therefore has the same index in all columns, and the inner
 * loops become whole-array operations that the compiler vectorises.
 */
final class Band {
    private final int width;
    private final double[][] columns;

    /** Each row's index within a column, precomputed because a modulo operation would cost more than the access. */
    private final int[] slots;

    /** Makes a matrix of zeros, in which only entries within {@code bandwidth} of the diagonal can be set. */
    Band(int size, int bandwidth) {
        width = bandwidth + 1;
        columns = Vectors.zeros(size, width);
        slots = new int[size + width];
        Arrays.setAll(slots, row -> row % width);
    }

    /** Returns an entry on or below the diagonal. As for {@link #add}, the entry must lie within the band. */
    double get(int row, int column) {
        return columns[column][slots[row]];
    }

    void add(int row, int column, double value) {
        columns[column][slots[row]] += value;
    }

    /** Overwrites the matrix with L, where L L' is the matrix. Throws if it is not positive definite. */
    void factorise() {
        // The window holds the latest columns of L, with column j at slot = j % width, and then the column being
        // computed. Row i of column j is stored at index slot + i - j, so no loop wraps around.
        double[][] window = aligned(width + 1, 2 * width);
        double[] work = window[width];
        for (int j = 0; j < columns.length; j++) {
            int slot = j % width;
            if (slot == 0) {
                for (double[] recent : window) {
                    System.arraycopy(recent, width, recent, 0, width);
                    Arrays.fill(recent, width, 2 * width, 0);
                }
            }
            double[] column = columns[j];
            System.arraycopy(column, slot, work, slot, width - slot);
            System.arraycopy(column, 0, work, width, slot);
            subtractEarlier(work, window, slot);
            if (!(work[slot] > 0)) {
                throw new IllegalStateException("The precision matrix is not positive definite at row " + j);
            }
            scale(work, 1 / Math.sqrt(work[slot]), slot, slot + width);
            System.arraycopy(work, slot, window[slot], slot, width);
            System.arraycopy(work, slot, column, slot, width - slot);
            System.arraycopy(work, width, column, 0, slot);
        }
    }

    /**
     * Subtracts the contributions of the earlier columns of the Cholesky factor from {@code work}, the column being
     * factorised. {@code window} is a ring buffer of the earlier columns, and {@code slot} is the current column's
     * place in the buffer. The loops can stop early: {@code window[k]} has no entries from index k + width on if k is
     * below {@code slot}, and otherwise none from index k on.
     */
    private void subtractEarlier(double[] work, double[][] window, int slot) {
        int k = 0;
        for (; k + 4 <= width; k += 4) {
            int end = k < slot ? Math.min(k + 3, slot - 1) + width : k + 3;
            subtractFour(
                    work,
                    window[k][slot],
                    window[k + 1][slot],
                    window[k + 2][slot],
                    window[k + 3][slot],
                    window,
                    k,
                    slot,
                    end);
        }
        for (; k < width; k++) {
            double[] earlier = window[k];
            double factor = -earlier[slot];
            for (int i = slot; i < slot + width; i++) {
                work[i] += factor * earlier[i];
            }
        }
    }

    private static void scale(double[] values, double factor, int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] *= factor;
        }
    }

    /** Rounds a length up so that a float array and its header fill whole cache lines, as {@link #aligned} does. */
    static int alignedFloats(int length) {
        return (length + 19) / 16 * 16 - 4;
    }

    /**
     * Allocates rows of zeros that fill whole cache lines together with their 16-byte headers, so that all the rows
     * have the same alignment in a vectorised loop.
     */
    private static double[][] aligned(int rows, int length) {
        return Vectors.zeros(rows, (length + 9) / 8 * 8 - 2);
    }

    /** Returns the solution x of L L' x = b. This matrix must already hold the Cholesky factor L. */
    double[] solve(double[] b) {
        double[] x = b.clone();
        for (int j = 0; j < x.length; j++) {
            double[] column = columns[j];
            int k = j % width;
            double known = x[j] /= column[k];
            for (int i = j + 1, end = Math.min(x.length, j + width); i < end; i++) {
                k = k + 1 == width ? 0 : k + 1;
                x[i] -= column[k] * known;
            }
        }
        for (int j = x.length - 1; j >= 0; j--) {
            double[] column = columns[j];
            int k = j % width;
            double rest = x[j];
            for (int i = j + 1, end = Math.min(x.length, j + width); i < end; i++) {
                k = k + 1 == width ? 0 : k + 1;
                rest -= column[k] * x[i];
            }
            x[j] = rest / get(j, j);
        }
        return x;
    }

    /**
     * Replaces the Cholesky factor L that this matrix holds by the entries of the inverse of L L' that lie within the
     * band (Takahashi, Fagan and Chin 1973).
     */
    void invert() {
        // The window holds the square block of the inverse for the rows and columns just after j.
        double[][] window = aligned(width + 5, width);
        double[] first = window[width + 3];
        double[] second = window[width + 4];
        // Each pass computes two columns of the inverse, because the block of it that a pass reads (the array window)
        // does not fit in the L1 cache.
        for (int j = columns.length - 1; j >= 0; j -= 2) {
            int slot = j % width;
            double[] ratios = ratios(j);
            double[] next = j > 0 ? ratios(j - 1) : new double[ratios.length];
            double link = next[slot];
            next[slot] = 0;
            Arrays.fill(first, 0);
            Arrays.fill(second, 0);
            for (int k = 0; k < width; k += 4) {
                subtractFourTwice(first, second, ratios, next, window, k);
            }
            enter(j, first, ratios, window);
            if (j > 0) {
                next[slot] = link;
                Vectors.addScaled(second, -link, window[slot]);
                second[slot] = -Vectors.dot(columns[j], next);
                enter(j - 1, second, next, window);
            }
        }
    }

    /**
     * Returns column j of the Cholesky factor divided by its diagonal entry, with that entry set to 0. Three zeros of
     * padding follow.
     */
    private double[] ratios(int j) {
        double[] ratios = Arrays.copyOf(columns[j], width + 3);
        scale(ratios, 1 / ratios[j % width], 0, width);
        ratios[j % width] = 0;
        return ratios;
    }

    /**
     * Computes the diagonal entry of column j of the inverse. Stores the column in this matrix, and in {@code window},
     * the square block of the inverse from which the next columns are computed.
     */
    private void enter(int j, double[] offDiagonal, double[] ratios, double[][] window) {
        int slot = j % width;
        double[] column = columns[j];
        double pivot = column[slot];
        System.arraycopy(offDiagonal, 0, column, 0, width);
        column[slot] = 1 / (pivot * pivot) - Vectors.dot(column, ratios);
        System.arraycopy(column, 0, window[slot], 0, width);
        for (int k = 0; k < width; k++) {
            window[k][slot] = column[k];
        }
    }

    /**
     * Solves L' x = z in place for many z at once, where this matrix holds the Cholesky factor L. It works on
     * {@code draws[row][draw]} from the last row back to {@code first}. If z is standard normal, the covariance of x is
     * the inverse of L L'. Single precision doubles the speed.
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

    /**
     * Solves L y = b in place for many b at once, where this matrix holds the Cholesky factor L. The right-hand sides
     * are {@code sides[row][side]}, and are 0 in the rows before {@code first}.
     */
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
     * Returns the diagonal of the inverse of L L', and the entries {@code offset} rows below it, for the columns from
     * {@code first} on. This matrix must hold the Cholesky factor L, and is not changed. It uses the recursion of
     * {@link #invert} in single precision.
     */
    double[][] inverseDiagonals(int first, int offset) {
        double[][] diagonals = new double[2][columns.length];
        float[][] window = new float[width + 3][alignedFloats(width)];
        float[] ratios = new float[window.length];
        float[] column = new float[alignedFloats(width)];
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

    /**
     * Does one row of a triangular solve for many right-hand sides: replaces x by {@code scale * x} less the sum over k
     * of {@code ratios[k] * window[k]}, where {@code window} holds the rows already solved.
     */
    private void eliminate(float[] x, float scale, float[] ratios, float[][] window) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= scale;
        }
        for (int k = 0; k < width; k += 4) {
            subtractFour(x, ratios, window, k);
        }
    }

    private static void subtractFourTwice(
            double[] first, double[] second, double[] f, double[] g, double[][] rows, int k) {
        double f0 = f[k], f1 = f[k + 1], f2 = f[k + 2], f3 = f[k + 3];
        double g0 = g[k], g1 = g[k + 1], g2 = g[k + 2], g3 = g[k + 3];
        double[] r0 = rows[k], r1 = rows[k + 1], r2 = rows[k + 2], r3 = rows[k + 3];
        for (int i = 0; i < first.length; i++) {
            double a = r0[i], b = r1[i], c = r2[i], d = r3[i];
            first[i] -= (f0 * a + f1 * b) + (f2 * c + f3 * d);
            second[i] -= (g0 * a + g1 * b) + (g2 * c + g3 * d);
        }
    }

    private static void subtractFour(
            double[] target, double f0, double f1, double f2, double f3, double[][] rows, int k, int from, int to) {
        double[] r0 = rows[k], r1 = rows[k + 1], r2 = rows[k + 2], r3 = rows[k + 3];
        for (int i = from; i < to; i++) {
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

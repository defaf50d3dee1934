package org.fertcast.demography.numeric;

import java.util.Arrays;
import org.fertcast.demography.core.Internal;

/** Arithmetic on plain arrays, in loops simple enough for the compiler to vectorise. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /**
     * Adds the dot product of the vector and row k to {@code sums[k]}, for the first {@code count} rows. Four rows
     * share each pass, so that the processor can overlap their additions.
     */
    @Internal
    public static void addDots(double[] sums, double[] vector, double[][] rows, int count) {
        for (int k = 0; k < count; k += 4) {
            // Each pass computes the dot products of four matrix rows. If fewer remain, the last row fills the spare
            // places, which costs less than a separate pass for each row.
            double[] a = rows[k],
                    b = rows[Math.min(k + 1, count - 1)],
                    c = rows[Math.min(k + 2, count - 1)],
                    d = rows[Math.min(k + 3, count - 1)];
            double sumA = 0, sumB = 0, sumC = 0, sumD = 0;
            for (int i = 0; i < vector.length; i++) {
                double value = vector[i];
                sumA += value * a[i];
                sumB += value * b[i];
                sumC += value * c[i];
                sumD += value * d[i];
            }
            sums[k] += sumA;
            if (k + 1 < count) {
                sums[k + 1] += sumB;
            }
            if (k + 2 < count) {
                sums[k + 2] += sumC;
            }
            if (k + 3 < count) {
                sums[k + 3] += sumD;
            }
        }
    }

    /** Returns the sum by plain addition, which is several times as fast as a stream's compensated sum. */
    @Internal
    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** Adds factor x source to the target, in place. */
    public static void addScaled(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    /**
     * Adds each row times its factor to the target, in place. Four rows share a pass, to cut the overhead of short
     * loops.
     */
    public static void addScaled(double[] target, double[] factors, double[][] rows) {
        int k = 0;
        for (; k + 4 <= rows.length; k += 4) {
            double f0 = factors[k], f1 = factors[k + 1], f2 = factors[k + 2], f3 = factors[k + 3];
            double[] r0 = rows[k], r1 = rows[k + 1], r2 = rows[k + 2], r3 = rows[k + 3];
            for (int i = 0; i < target.length; i++) {
                target[i] = target[i] + f0 * r0[i] + f1 * r1[i] + f2 * r2[i] + f3 * r3[i];
            }
        }
        for (; k < rows.length; k++) {
            addScaled(target, factors[k], rows[k]);
        }
    }

    /** Adds the products of a and b, element by element, to the target, in place. */
    public static void addProducts(double[] target, double[] a, double[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] += a[i] * b[i];
        }
    }

    public static double[] scaled(double factor, double[] vector) {
        double[] scaled = new double[vector.length];
        for (int i = 0; i < scaled.length; i++) {
            // Adding 0 turns a negative zero into a positive zero.
            scaled[i] = 0 + factor * vector[i];
        }
        return scaled;
    }

    public static double[] difference(double[] a, double[] b) {
        double[] difference = new double[a.length];
        for (int i = 0; i < difference.length; i++) {
            difference[i] = a[i] - b[i];
        }
        return difference;
    }

    public static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }

    /** Returns a matrix of zeros. In HotSpot this is several times as fast as {@code new double[rows][columns]}. */
    @Internal
    public static double[][] zeros(int rows, int columns) {
        double[][] zeros = new double[rows][];
        for (int row = 0; row < rows; row++) {
            zeros[row] = new double[columns];
        }
        return zeros;
    }

    /** The mean of the rows. */
    public static double[] mean(double[][] rows) {
        double[] sum = new double[rows[0].length];
        for (double[] row : rows) {
            addScaled(sum, 1, row);
        }
        for (int i = 0; i < sum.length; i++) {
            sum[i] /= rows.length;
        }
        return sum;
    }

    /** The mean square of each column. */
    public static double[] meanSquares(double[][] rows) {
        double[] sum = new double[rows[0].length];
        for (double[] row : rows) {
            addProducts(sum, row, row);
        }
        return scaled(1.0 / rows.length, sum);
    }
}

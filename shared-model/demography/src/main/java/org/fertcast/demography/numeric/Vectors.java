package org.fertcast.demography.numeric;

import java.util.Arrays;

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

    /** Adds factor x source to the target, in place. */
    public static void addScaled(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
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
        addScaled(scaled, factor, vector);
        return scaled;
    }

    public static double[] difference(double[] a, double[] b) {
        double[] difference = a.clone();
        addScaled(difference, -1, b);
        return difference;
    }

    public static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }

    /** The mean of the rows. */
    public static double[] mean(double[][] rows) {
        double[] sum = new double[rows[0].length];
        for (double[] row : rows) {
            addScaled(sum, 1, row);
        }
        Arrays.setAll(sum, i -> sum[i] / rows.length);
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

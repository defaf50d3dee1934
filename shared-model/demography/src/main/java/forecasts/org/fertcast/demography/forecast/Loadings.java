package org.fertcast.demography.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.numeric.PrincipalAxes;
import org.fertcast.demography.numeric.Vectors;

/** Turns past errors by age into the few factors of an {@link ErrorTerm}, so that the ages are simulated together. */
public final class Loadings {
    public static final int DEFAULT_RANK = 8;

    /** A residual sum of squares below this share of the original is treated as rounding error. */
    private static final double NEGLIGIBLE = 1e-20;

    private Loadings() {}

    /**
     * Returns the loadings {@code [factor][age]} of a factor model of forecast errors with the default number of
     * factors, in which each age's variance is the mean square of its past errors.
     */
    public static double[][] of(double[][] errors, Transform transform, double[] rates) {
        return of(
                errors,
                errors.length,
                Arrays.stream(rates).map(transform::slope).toArray(),
                DEFAULT_RANK);
    }

    /**
     * Returns factor loadings {@code [factor][age]} whose cross-product is close to that of past errors by age, divided
     * by {@code divisor}. The first two factors are the errors' effects on the TFR and on the mean age, so that those
     * keep their variances. The others are principal components of the residuals, scaled so that each age keeps its
     * variance exactly.
     *
     * @param errors the past errors {@code [year][age]}, whose mean is not subtracted here
     * @param slopes how much the rate at each age changes with its error
     * @param rank the largest number of factors; at least 3
     */
    public static double[][] of(double[][] errors, double divisor, double[] slopes, int rank) {
        double[][] rest = Arrays.stream(errors)
                .map(row -> Vectors.scaled(1 / Math.sqrt(divisor), row))
                .toArray(double[][]::new);
        double least = NEGLIGIBLE * sumOfSquares(rest);
        double[] moments = new double[slopes.length];
        Arrays.setAll(moments, x -> slopes[x] * x / slopes.length);
        List<double[]> factors = new ArrayList<>();
        for (double[] direction : List.of(slopes, moments)) {
            double[] scores = scores(rest, direction);
            if (Vectors.dot(scores, scores) > least * Vectors.dot(direction, direction)) {
                double[] loading = loading(rest, scores);
                double length = Math.sqrt(Vectors.dot(scores, scores));
                for (int t = 0; t < rest.length; t++) {
                    Vectors.addScaled(rest[t], -scores[t] / length, loading);
                }
                factors.add(loading);
            }
        }
        if (sumOfSquares(rest) > least) {
            factors.addAll(List.of(stretchedComponents(rest, rank - factors.size())));
        }
        return factors.toArray(double[][]::new);
    }

    private static double[][] stretchedComponents(double[][] rest, int count) {
        double[][] components = Arrays.stream(PrincipalAxes.of(rest, count))
                .map(axis -> loading(rest, scores(rest, axis)))
                .toArray(double[][]::new);
        double[] wanted = Vectors.scaled(rest.length, Vectors.meanSquares(rest));
        double[] held = Vectors.scaled(components.length, Vectors.meanSquares(components));
        for (int x = 0; x < wanted.length; x++) {
            if (held[x] > NEGLIGIBLE * wanted[x]) {
                for (double[] component : components) {
                    component[x] *= Math.sqrt(wanted[x] / held[x]);
                }
            } else {
                components[x % components.length][x] = Math.sqrt(wanted[x]);
            }
        }
        return components;
    }

    private static double[] scores(double[][] rows, double[] direction) {
        return Arrays.stream(rows)
                .mapToDouble(row -> Vectors.dot(row, direction))
                .toArray();
    }

    /** Returns each age's covariance with a factor's yearly scores, after the scores are standardised. */
    private static double[] loading(double[][] rows, double[] scores) {
        double length = Math.sqrt(Vectors.dot(scores, scores));
        double[] loading = new double[rows[0].length];
        for (int t = 0; t < rows.length; t++) {
            Vectors.addScaled(loading, scores[t] / length, rows[t]);
        }
        return loading;
    }

    private static double sumOfSquares(double[][] rows) {
        return Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row)).sum();
    }
}

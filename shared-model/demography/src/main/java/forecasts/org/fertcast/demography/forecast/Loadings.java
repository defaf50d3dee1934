package org.fertcast.demography.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.numeric.PrincipalAxes;
import org.fertcast.demography.numeric.Vectors;

/** Turns past errors by age into the few factors of an {@link ErrorTerm}, so that the ages are simulated together. */
public final class Loadings {
    public static final int DEFAULT_RANK = 8;

    /** What is left of a sum of squares below this share is rounding error. */
    private static final double NEGLIGIBLE = 1e-20;

    private Loadings() {}

    /** With the default rank, and the mean square of each age's errors as its variance. */
    public static double[][] of(double[][] errors, Transform transform, double[] rates) {
        return of(
                errors,
                errors.length,
                Arrays.stream(rates).map(transform::slope).toArray(),
                DEFAULT_RANK);
    }

    /**
     * Loadings {@code [factor][age]} whose cross-product is close to that of the errors, over the divisor. The first
     * two factors are the errors' effects on total fertility and on the mean age, so that those keep their variances.
     * The others are principal components of what is left, stretched so that each age keeps its variance exactly.
     *
     * @param errors {@code [year][age]}, not centred here
     * @param slopes how much the rate at each age changes with its error
     * @param rank the most factors; at least 3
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

    /** Each age's covariance with the standardised scores. */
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

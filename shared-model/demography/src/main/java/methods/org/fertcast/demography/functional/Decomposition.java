package org.fertcast.demography.functional;

import java.util.Arrays;
import org.fertcast.demography.numeric.PrincipalAxes;
import org.fertcast.demography.numeric.Vectors;

/**
 * Decomposes yearly curves into a mean plus scores times principal components. The components have unit length and the
 * scores have mean 0. There are fewer components than requested if the curves have a lower rank. The arrays are shared,
 * not copied, and must not be changed.
 */
public final class Decomposition {
    /**
     * A difference between a year's value at an age and the average curve's counts as rounding error, and is set to 0,
     * if it is at most this share of the average curve's value.
     */
    private static final double ROUNDING = 1e-12;

    private final double[][] curves;
    private final double[] mean;
    private final double[][] components;
    private final double[][] scores;
    private final boolean[] outliers;

    /** Finds the principal components of the curves after subtracting the centre and weighting each year. */
    private Decomposition(double[][] curves, double[] centre, double[] weights, int count) {
        this.curves = curves;
        double[][] centred = centred(curves, centre);
        double[][] weighted = new double[curves.length][];
        Arrays.setAll(weighted, t -> Vectors.scaled(weights[t], centred[t]));
        components = PrincipalAxes.of(weighted, count);
        mean = centre.clone();
        scores = new double[components.length][curves.length];
        for (int k = 0; k < components.length; k++) {
            double[] component = components[k];
            double[] series = scores[k];
            Arrays.setAll(series, t -> Vectors.dot(centred[t], component));
            double average = Arrays.stream(series).sum() / series.length;
            Arrays.setAll(series, t -> series[t] - average);
            Vectors.addScaled(mean, average, component);
        }
        outliers = new boolean[curves.length];
    }

    public static Decomposition classical(double[][] curves, int count) {
        return new Decomposition(curves, Vectors.mean(curves), Vectors.filled(curves.length, 1), count);
    }

    /**
     * Decomposes the curves with each year weighted 1 - weight times as much as the next (Shang 2012, eq. 2 and 3,
     * scaled to sum to 1).
     */
    public static Decomposition weighted(double[][] curves, int count, double weight) {
        double[] weights = new double[curves.length];
        Arrays.setAll(weights, t -> StrictMath.pow(1 - weight, curves.length - 1 - t));
        double total = Arrays.stream(weights).sum();
        double[] centre = new double[curves[0].length];
        for (int t = 0; t < curves.length; t++) {
            Vectors.addScaled(centre, weights[t] / total, curves[t]);
        }
        return new Decomposition(curves, centre, weights, count);
    }

    /**
     * Decomposes the curves around their L1 median, giving no weight to the years that {@link OutlyingYears} finds.
     * With fewer than two years for each component no outlier can be detected, and the classical decomposition is used.
     */
    public static Decomposition robust(double[][] curves, int count, double threshold) {
        if (curves.length < 2 * count) {
            return classical(curves, count);
        }
        double[] centre = OutlyingYears.median(curves);
        boolean[] found = OutlyingYears.find(centred(curves, centre), count, threshold);
        double[] weights = new double[curves.length];
        Arrays.setAll(weights, t -> found[t] ? 0 : 1);
        Decomposition decomposition = new Decomposition(curves, centre, weights, count);
        System.arraycopy(found, 0, decomposition.outliers, 0, found.length);
        return decomposition;
    }

    /**
     * Subtracts {@code centre}, an average curve over age, from each year's curve. Differences that are only rounding
     * error are set to 0.
     */
    public static double[][] centred(double[][] curves, double[] centre) {
        double[][] centred = new double[curves.length][centre.length];
        for (int t = 0; t < curves.length; t++) {
            for (int x = 0; x < centre.length; x++) {
                double change = curves[t][x] - centre[x];
                centred[t][x] = Math.abs(change) > ROUNDING * Math.abs(centre[x]) ? change : 0;
            }
        }
        return centred;
    }

    public double[] mean() {
        return mean;
    }

    /** Returns the principal components as {@code [component][age]}. */
    public double[][] components() {
        return components;
    }

    /** Returns the scores of the components as {@code [component][year]}. */
    public double[][] scores() {
        return scores;
    }

    public boolean isOutlier(int year) {
        return outliers[year];
    }

    /**
     * Returns the fitted values by age in the year with this index: the mean curve plus each principal component times
     * its score in that year.
     */
    public double[] fitted(int year) {
        double[] curve = mean.clone();
        for (int k = 0; k < components.length; k++) {
            Vectors.addScaled(curve, scores[k][year], components[k]);
        }
        return curve;
    }

    /** Returns the curves less their fitted values, as {@code [year][age]}. */
    public double[][] residuals() {
        double[][] residuals = new double[curves.length][];
        Arrays.setAll(residuals, t -> Vectors.difference(curves[t], fitted(t)));
        return residuals;
    }

    /** Each component's share of the curves' variance about their average. */
    public double[] shares() {
        double total = Arrays.stream(centred(curves, Vectors.mean(curves)))
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
        return Arrays.stream(scores)
                .mapToDouble(series -> Vectors.dot(series, series) / total)
                .toArray();
    }
}

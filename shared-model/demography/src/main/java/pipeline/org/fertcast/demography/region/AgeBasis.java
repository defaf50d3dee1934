package org.fertcast.demography.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.numeric.Vectors;

/**
 * Smooth basis curves over age, in which the difference between the log rates of a sub-region and of its region is
 * expressed: a constant, earlier against later births, and ever faster oscillations. They are cosines of the cumulative
 * square root of the region's rates, so they flatten where births are rare. They are orthonormal when ages are weighted
 * by the region's rates.
 */
final class AgeBasis {
    private static final int MOST_CURVES = 8;
    private static final int RECENT_YEARS = 5;

    /**
     * A tiny rate that is added to the region's fertility rate at every age. These rates weight the ages when the basis
     * curves are built, and no weight may be 0.
     */
    private static final double LEAST_RATE = 1e-6;

    private final double[] schedule;
    private final double[] weights;
    private final double[][] curves;

    AgeBasis(double[] schedule) {
        this.schedule = schedule.clone();
        weights = Vectors.scaled(1 / Arrays.stream(schedule).sum(), schedule);
        double[] position = new double[weights.length];
        double total = 0;
        for (int x = 0; x < position.length; x++) {
            position[x] = total + Math.sqrt(weights[x]) / 2;
            total += Math.sqrt(weights[x]);
        }
        List<double[]> found = new ArrayList<>();
        for (int k = 0; k < Math.min(MOST_CURVES, weights.length); k++) {
            double frequency = k * Math.PI / total;
            double[] curve = Arrays.stream(position)
                    .map(at -> StrictMath.cos(frequency * at))
                    .toArray();
            for (double[] earlier : found) {
                Vectors.addScaled(curve, -product(curve, earlier), earlier);
            }
            double norm = Math.sqrt(product(curve, curve));
            if (norm < 0.05) {
                // If births occur at very few ages, cosines of higher frequency have nothing left to describe.
                break;
            }
            found.add(Vectors.scaled(1 / norm, curve));
        }
        curves = found.toArray(double[][]::new);
    }

    /**
     * Builds the basis curves over age from a region's mean rates of the last five years. The rates are first rounded
     * to floats, the precision in which they are stored.
     */
    static AgeBasis of(RecentYears whole) {
        double[][] recent = Arrays.copyOfRange(whole.rates(), RecentYears.YEARS - RECENT_YEARS, RecentYears.YEARS);
        double[] schedule = new double[whole.ages().size()];
        Arrays.setAll(schedule, x -> (float) (LEAST_RATE
                + Arrays.stream(recent)
                        .mapToDouble(year -> year[x])
                        .filter(Double::isFinite)
                        .average()
                        .orElseThrow()));
        return new AgeBasis(schedule);
    }

    double[] schedule() {
        return schedule.clone();
    }

    /** Each age's share of the TFR of the region from whose rates this basis was built. */
    double[] weights() {
        return weights.clone();
    }

    int size() {
        return curves.length;
    }

    double[] curve(int curve) {
        return curves[curve].clone();
    }

    double at(int curve, int age) {
        return curves[curve][age];
    }

    /** Returns, by age, the linear combination of the first basis curves, one for each given coefficient. */
    double[] combine(double[] coefficients) {
        double[] values = new double[weights.length];
        for (int k = 0; k < coefficients.length; k++) {
            Vectors.addScaled(values, coefficients[k], curves[k]);
        }
        return values;
    }

    /** Returns the coefficients of the weighted least-squares fit of the basis curves to values by age. */
    double[] project(double[] values) {
        return Arrays.stream(curves)
                .mapToDouble(curve -> product(curve, values))
                .toArray();
    }

    /**
     * Returns how far the log ratio of two populations' TFRs would move only because births have moved to other ages,
     * if the log ratios of their rates by age stayed fixed. That is the mean of {@code logRatios} weighted by
     * {@code rates}, less their mean weighted by the rates from which this basis was built.
     */
    double drift(double[] logRatios, double[] rates) {
        double total = Arrays.stream(rates).sum();
        return total > 0 ? Vectors.dot(logRatios, rates) / total - Vectors.dot(logRatios, weights) : 0;
    }

    private double product(double[] a, double[] b) {
        double sum = 0;
        for (int x = 0; x < weights.length; x++) {
            sum += weights[x] * a[x] * b[x];
        }
        return sum;
    }
}

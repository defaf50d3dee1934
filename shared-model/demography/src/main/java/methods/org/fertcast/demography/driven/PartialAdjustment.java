package org.fertcast.demography.driven;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.Knots;
import org.fertcast.demography.model.Topals;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.series.Arima;
import org.fertcast.demography.series.SeriesModel;

/**
 * De Beer's (2011) equations 13 to 15. At each knot of a spline over age, the ratio of the rate to that of a target
 * schedule closes the share 1 - phi of its distance from 1 each year. Phi is estimated by least squares, and kept from
 * 0 to 1.
 */
public final class PartialAdjustment {
    private final Schedule target;
    private final Knots knots;

    /**
     * The ratios of the observed rates to those of the schedule that they converge to, at the ages that are the
     * spline's knots, as {@code [year][knot]}.
     */
    private final double[][] ratios;

    /**
     * Fits each of two or more consecutive years' schedules as {@code target} times a linear spline of ratios over age.
     * The target is the schedule that the rates converge to, and must be by single age.
     */
    public PartialAdjustment(List<Schedule> years, Schedule target, Knots knots) {
        this.target = target;
        this.knots = knots;
        ratios = years.stream()
                .map(year -> Topals.ratios(Topals.fit(year, target, knots, Topals.Estimator.AUTO)))
                .toArray(double[][]::new);
    }

    /**
     * Returns phi for one knot (an age) of the spline of ratios between the rates and the target schedule. Phi is the
     * share of the ratio's distance from 1 that remains after a year. It is 1 if the ratio never differed from 1.
     */
    public double phi(int knot) {
        double products = 0;
        double squares = 0;
        for (int t = 1; t < ratios.length; t++) {
            double before = ratios[t - 1][knot] - 1;
            products += before * (ratios[t][knot] - 1);
            squares += before * before;
        }
        return squares > 0 ? Math.max(0, Math.min(1, products / squares)) : 1;
    }

    /** Returns the forecast schedule {@code horizon} years after the last observed year. */
    public Schedule project(int horizon) {
        double[] projected = new double[knots.count()];
        Arrays.setAll(projected, k -> model(k).means(horizon)[horizon - 1]);
        return Topals.apply(target, knots, projected);
    }

    double[][] ratios() {
        return ratios;
    }

    Parameters drivers() {
        return Drivers.of(
                knots.ages().stream().map(age -> "ratio_" + age).toList(),
                IntStream.range(0, knots.count()).mapToObj(this::model).toList(),
                IntStream.range(0, knots.count()).mapToObj(this::errors).toArray(double[][]::new));
    }

    private SeriesModel model(int knot) {
        double[] errors = errors(knot);
        double variance = Vectors.dot(errors, errors) / Math.max(1, errors.length - 1);
        return Arima.autoregression(phi(knot), 1, variance, ratios[ratios.length - 1][knot]);
    }

    private double[] errors(int knot) {
        double phi = phi(knot);
        return IntStream.range(1, ratios.length)
                .mapToDouble(t -> ratios[t][knot] - 1 - phi * (ratios[t - 1][knot] - 1))
                .toArray();
    }
}

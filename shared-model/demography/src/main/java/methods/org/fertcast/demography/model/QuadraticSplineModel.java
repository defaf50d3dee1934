package org.fertcast.demography.model;

import java.util.List;
import java.util.Map;

/**
 * The schedule model {@code quadratic-spline}, which fits a {@link QuadraticSpline}. The search is over alpha / P, P
 * and H - P, so that every point within the bounds is a valid curve.
 */
final class QuadraticSplineModel extends CurveModel {
    QuadraticSplineModel() {
        super(
                "quadratic-spline",
                "Schmertmann's spline: the ages of onset, peak and half decline",
                1,
                new double[] {0, 10, 0.5},
                new double[] {0.95, 48, 30});
    }

    @Override
    public void shapes(double[] point, ExactAges ages, double[][] shapes) {
        QuadraticSpline curve = curve(1, point);
        for (int x = 0; x < ages.count(); x++) {
            shapes[0][x] = curve.rate(ages.at(x));
        }
    }

    @Override
    public List<double[]> starts(Observed observed) {
        double mean = observed.mean();
        double spread = observed.spread();
        return List.of(
                new double[] {0.55, observed.mode(), 1.3 * spread},
                new double[] {0.6, mean - 0.8 * spread, 1.8 * spread},
                new double[] {0.4, mean + 0.3 * spread, spread});
    }

    @Override
    Map<String, Double> parameters(double[] point, double[] levels) {
        QuadraticSpline curve = curve(levels[0], point);
        return named(
                "R alpha P H D S",
                curve.level(),
                curve.alpha(),
                curve.peak(),
                curve.half(),
                curve.delay(),
                curve.stopping());
    }

    private static QuadraticSpline curve(double level, double[] point) {
        return new QuadraticSpline(level, point[0] * point[1], point[1], point[1] + point[2]);
    }
}

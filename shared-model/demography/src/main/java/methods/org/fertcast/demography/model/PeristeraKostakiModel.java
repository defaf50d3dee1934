package org.fertcast.demography.model;

import java.util.List;
import java.util.Map;

/** Peristera and Kostaki's (2007) curve, c1 exp(-((x - mu) / sigma)^2), with one sigma on each side of the peak mu. */
final class PeristeraKostakiModel extends CurveModel {
    PeristeraKostakiModel() {
        super(
                "peristera-kostaki",
                "A bell with a different width on each side of its peak",
                1,
                new double[] {10, 0.3, 0.3},
                new double[] {55, 60, 60});
    }

    @Override
    public void shapes(double[] point, ExactAges ages, double[][] shapes) {
        shape(point[0], point[1], point[2], ages, shapes[0]);
    }

    @Override
    public List<double[]> starts(Observed observed) {
        double spread = observed.spread();
        return List.of(
                new double[] {observed.mean() - spread, 0.7 * spread, 2 * spread},
                new double[] {observed.mean() + 0.3 * spread, 1.6 * spread, 1.2 * spread});
    }

    @Override
    Map<String, Double> parameters(double[] point, double[] levels) {
        return named("c1 mu sigma11 sigma12", levels[0], point[0], point[1], point[2]);
    }

    static void shape(double peak, double before, double after, ExactAges ages, double[] shape) {
        for (int x = 0; x < shape.length; x++) {
            double distance = ages.at(x) - peak;
            double z = distance / (distance <= 0 ? before : after);
            shape[x] = exp(-z * z);
        }
    }
}

package org.fertcast.demography.model;

import java.util.List;
import java.util.Map;

/** Hadwiger's curve, f = (a b / c) (c / x)^1.5 exp(-b^2 (c / x + x / c - 2)). The search is over b and c. */
final class HadwigerModel extends CurveModel {
    HadwigerModel() {
        super(
                "hadwiger",
                "Hadwiger's curve: three parameters, skewed to the right",
                1,
                new double[] {0.3, 10},
                new double[] {40, 80});
    }

    @Override
    public void shapes(double[] point, ExactAges ages, double[][] shapes) {
        shape(point[0], point[1], ages, shapes[0]);
    }

    @Override
    public List<double[]> starts(Observed observed) {
        return List.of(new double[] {b(observed.mean(), observed.spread()), observed.mean()});
    }

    @Override
    Map<String, Double> parameters(double[] point, double[] levels) {
        return named("a b c", levels[0], point[0], point[1]);
    }

    /**
     * Returns the parameter b for a given mean and standard deviation. The curve has mean c and variance c^2 / (2 b^2).
     */
    static double b(double mean, double spread) {
        return mean / (spread * Math.sqrt(2));
    }

    static void shape(double b, double c, ExactAges ages, double[] shape) {
        double constant = Math.log(b) + 0.5 * Math.log(c);
        for (int x = 0; x < shape.length; x++) {
            double age = ages.at(x);
            shape[x] = exp(constant - 1.5 * ages.log(x) - b * b * (age - c) * (age - c) / (age * c));
        }
    }
}

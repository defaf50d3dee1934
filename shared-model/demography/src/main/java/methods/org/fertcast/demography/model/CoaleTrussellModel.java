package org.fertcast.demography.model;

import java.util.List;
import java.util.Map;

/** The schedule model {@code coale-trussell}, which fits a {@link CoaleTrussell} curve by least squares. */
final class CoaleTrussellModel extends CurveModel {
    CoaleTrussellModel() {
        super(
                "coale-trussell",
                "Coale and Trussell's model: marriage, natural fertility and control",
                1,
                new double[] {0, 0.05, -2},
                new double[] {40, 10, 15});
    }

    @Override
    public void shapes(double[] point, ExactAges ages, double[][] shapes) {
        CoaleTrussell curve = new CoaleTrussell(point[0], point[1], point[2]);
        for (int x = 0; x < ages.count(); x++) {
            shapes[0][x] = curve.shape(ages.at(x));
        }
    }

    @Override
    public List<double[]> starts(Observed observed) {
        return List.of(new double[] {14, 0.6, 1}, new double[] {observed.mean() - 11, 2, 3});
    }

    @Override
    Map<String, Double> parameters(double[] point, double[] levels) {
        double tfr = levels[0] * new CoaleTrussell(point[0], point[1], point[2]).total();
        return named("TFR a0 k m", tfr, point[0], point[1], point[2]);
    }
}

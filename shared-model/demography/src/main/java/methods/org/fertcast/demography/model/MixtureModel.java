package org.fertcast.demography.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The sum of two curves of one family. The search is over each one's centre and spread, in years. */
abstract class MixtureModel extends CurveModel {
    MixtureModel(String id, String description) {
        super(id, description, 2, new double[] {12, 0.7, 12, 0.7}, new double[] {55, 20, 55, 20});
    }

    abstract void shape(double centre, double spread, ExactAges ages, double[] shape);

    /**
     * Returns the named parameters of one of the two curves that are summed. The caller appends the curve's number to
     * each name.
     */
    abstract Map<String, Double> component(double level, double centre, double spread);

    @Override
    public final void shapes(double[] point, ExactAges ages, double[][] shapes) {
        shape(point[0], point[1], ages, shapes[0]);
        shape(point[2], point[3], ages, shapes[1]);
    }

    /**
     * Returns tighter lower bounds, so that no component lies before the observed ages or is a spike within one age
     * group.
     */
    @Override
    final double[] lower(Observed observed) {
        double[] lower = super.lower(observed);
        double first = observed.ages().at(observed.firstIndex(0));
        double narrowest = 0.4 * observed.width(observed.count() / 2);
        Arrays.setAll(lower, j -> Math.max(lower[j], j % 2 == 0 ? first : narrowest));
        return lower;
    }

    /**
     * Returns four starting shapes: an early bulge, two equal halves, a late shoulder, and a sharp peak on a broad
     * base.
     */
    @Override
    public final List<double[]> starts(Observed observed) {
        double mean = observed.mean();
        double spread = observed.spread();
        return List.of(
                new double[] {mean - 1.3 * spread, 0.4 * spread, mean + 0.2 * spread, 0.9 * spread},
                new double[] {mean - 0.6 * spread, 0.7 * spread, mean + 0.6 * spread, 0.7 * spread},
                new double[] {mean - 0.2 * spread, 0.9 * spread, mean + 1.3 * spread, 0.5 * spread},
                new double[] {observed.mode(), 0.35 * spread, mean, 1.1 * spread});
    }

    /** Returns the parameters of both components, numbered so that component 1 is the one at younger ages. */
    @Override
    final Map<String, Double> parameters(double[] point, double[] levels) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        int younger = point[0] <= point[2] ? 0 : 1;
        for (int rank = 0; rank < 2; rank++) {
            int c = (younger + rank) % 2;
            int number = rank + 1;
            component(levels[c], point[2 * c], point[2 * c + 1])
                    .forEach((name, value) -> parameters.put(name + number, value));
        }
        return parameters;
    }
}

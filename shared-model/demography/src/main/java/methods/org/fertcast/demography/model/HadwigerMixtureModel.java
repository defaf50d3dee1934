package org.fertcast.demography.model;

import java.util.Map;

/** The sum of two Hadwiger curves, after Chandola, Coleman and Hiorns (1999), each with a level a of its own. */
final class HadwigerMixtureModel extends MixtureModel {
    HadwigerMixtureModel() {
        super("hadwiger-mixture", "Two Hadwiger curves, for a bulge at young ages");
    }

    @Override
    void shape(double centre, double spread, ExactAges ages, double[] shape) {
        HadwigerModel.shape(HadwigerModel.b(centre, spread), centre, ages, shape);
    }

    @Override
    Map<String, Double> component(double level, double centre, double spread) {
        return named("a b c", level, HadwigerModel.b(centre, spread), centre);
    }
}

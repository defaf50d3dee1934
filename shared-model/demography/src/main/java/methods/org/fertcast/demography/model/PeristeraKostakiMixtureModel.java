package org.fertcast.demography.model;

import java.util.Map;

/** Peristera and Kostaki's (2007) second model: the sum of two bells, c exp(-((x - mu) / sigma)^2). */
final class PeristeraKostakiMixtureModel extends MixtureModel {
    private static final double SIGMA_PER_SPREAD = Math.sqrt(2);

    PeristeraKostakiMixtureModel() {
        super("peristera-kostaki-mixture", "Two bells, for schedules with two humps");
    }

    @Override
    void shape(double centre, double spread, ExactAges ages, double[] shape) {
        PeristeraKostakiModel.shape(centre, SIGMA_PER_SPREAD * spread, SIGMA_PER_SPREAD * spread, ages, shape);
    }

    @Override
    Map<String, Double> component(double level, double centre, double spread) {
        return named("c mu sigma", level, centre, SIGMA_PER_SPREAD * spread);
    }
}

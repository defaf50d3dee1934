package org.fertcast.demography.joint;

import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.HasUnderlyingRates;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.SuppliesWomen;

/**
 * A distribution of future rates that was moved to meet the user's targets, such as a TFR for 2050. Each simulated path
 * of the original distribution is moved by a {@link PathMover}.
 */
@Internal
public final class TargetedRates implements PredictiveDistribution, SuppliesWomen, HasUnderlyingRates {
    public static final String FAMILY = "targeted";

    private final PredictiveDistribution model;
    private final Reshaping reshaping;
    private final PathMover mover;

    public TargetedRates(PredictiveDistribution model, Reshaping reshaping) {
        this.model = model;
        this.reshaping = reshaping;
        mover = new PathMover(reshaping, model.central());
    }

    public static TargetedRates read(Frame frame, Parameters stored) {
        return new TargetedRates(
                Distributions.read(stored.text("family"), frame, stored.part("model")),
                Reshaping.read(stored.part("reshaping")));
    }

    @Override
    public Frame frame() {
        return model.frame();
    }

    @Override
    public String family() {
        return FAMILY;
    }

    @Override
    public Parameters parameters() {
        return Parameters.builder()
                .put("family", model.family())
                .part("model", model.parameters())
                .part("reshaping", reshaping.parameters())
                .build();
    }

    @Override
    public double[][] central() {
        double[][] central = model.central();
        mover.move(central);
        return central;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        Sampler paths = model.sampler(random);
        return rates -> {
            paths.next(rates);
            mover.move(rates);
        };
    }

    @Override
    public double[][] centralWomen() {
        return model instanceof SuppliesWomen part ? part.centralWomen() : new double[0][];
    }

    @Override
    public JointSampler samplerWithWomen(UniformRandomProvider random) {
        if (!(model instanceof SuppliesWomen part)) {
            Sampler paths = sampler(random);
            return (rates, women) -> paths.next(rates);
        }
        JointSampler paths = part.samplerWithWomen(random);
        return (rates, women) -> {
            paths.next(rates, women);
            mover.move(rates);
        };
    }

    @Override
    public PredictiveDistribution underlying() {
        return new TargetedRates(HasUnderlyingRates.of(model), reshaping);
    }
}

package org.fertcast.demography.region;

import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.PredictiveDistribution;

/** A whole's finished forecast: all that is needed to draw its very paths of rates and women. */
@Internal
public record Whole(String code, PredictiveDistribution distribution, Parameters jumpOff, long pathSeed) {
    private static final String CODE = "code";
    private static final String FAMILY = "family";
    private static final String DISTRIBUTION = "distribution";
    private static final String JUMP_OFF = "jump-off";
    private static final String SEED = "seed";

    Parameters stored() {
        return Parameters.builder()
                .put(CODE, code)
                .put(FAMILY, distribution.family())
                .part(DISTRIBUTION, distribution.parameters())
                .part(JUMP_OFF, jumpOff)
                .put(SEED, Long.toString(pathSeed))
                .build();
    }

    static Whole read(Parameters stored, Frame frame) {
        return new Whole(
                stored.text(CODE),
                Distributions.read(stored.text(FAMILY), frame, stored.part(DISTRIBUTION)),
                stored.part(JUMP_OFF),
                Long.parseLong(stored.text(SEED)));
    }
}

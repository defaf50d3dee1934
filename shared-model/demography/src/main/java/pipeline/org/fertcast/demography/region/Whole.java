package org.fertcast.demography.region;

import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.People;
import org.fertcast.demography.forecast.PredictiveDistribution;

/** A whole's finished forecast, with all that its parts need to reproduce its exact paths of rates and women. */
@Internal
public record Whole(String code, PredictiveDistribution distribution, Parameters jumpOff, long pathSeed) {
    private static final String CODE = "code";
    private static final String FAMILY = "family";
    private static final String DISTRIBUTION = "distribution";
    private static final String JUMP_OFF = "jump-off";
    private static final String SEED = "seed";

    /** Marks a whole that is itself a part, and hands its share of its own whole's women down to its parts. */
    private static final String SHARE_OF_WOMEN = "share-of-women";

    Parameters stored() {
        Parameters.Builder stored = Parameters.builder();
        if (People.of(distribution, jumpOff, distribution.frame().definition()).isShare()) {
            stored.put(SHARE_OF_WOMEN, 1);
        }
        return stored.put(CODE, code)
                .put(FAMILY, distribution.family())
                .part(DISTRIBUTION, distribution.parameters())
                .part(JUMP_OFF, jumpOff)
                .put(SEED, Long.toString(pathSeed))
                .build();
    }

    static boolean hasShareOfWomen(Parameters stored) {
        return stored.has(SHARE_OF_WOMEN);
    }

    /**
     * Returns the women that the whole's parts share out. Without the mark {@link #SHARE_OF_WOMEN} they come from the
     * whole's own jump-off. Fertcast 2 never stored that mark, so the forecasts that it issued keep their paths.
     */
    People people(Parameters stored) {
        Frame frame = distribution.frame();
        return hasShareOfWomen(stored)
                ? People.of(distribution, jumpOff, frame.definition())
                : People.of(jumpOff, frame);
    }

    static Whole read(Parameters stored, Frame frame) {
        return new Whole(
                stored.text(CODE),
                Distributions.read(stored.text(FAMILY), frame, stored.part(DISTRIBUTION)),
                stored.part(JUMP_OFF),
                Long.parseLong(stored.text(SEED)));
    }
}

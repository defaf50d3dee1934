package org.fertcast.demography.region;

import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.People;
import org.fertcast.demography.forecast.PredictiveDistribution;

/**
 * A region's finished forecast, with all that its sub-regions need to reproduce its exact simulated paths of rates and
 * women.
 */
@Internal
public record Whole(String code, PredictiveDistribution distribution, Parameters jumpOff, long pathSeed) {
    static final String CODE = "code";

    private static final String FAMILY = "family";
    private static final String DISTRIBUTION = "distribution";
    private static final String JUMP_OFF = "jump-off";
    private static final String SEED = "seed";

    /**
     * The key that is present in a region's stored forecast if its future numbers of women are a share of a larger
     * region's. The region's sub-regions then divide that share among them.
     */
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
     * Returns the future numbers of women that this region's sub-regions divide among them. If {@code stored} has the
     * key {@link #SHARE_OF_WOMEN}, the numbers are this region's share of a larger region's women. Otherwise they come
     * from the data kept with this region's fit. Version 2 of Fertcast never stored that key, so its forecasts still
     * give the same simulated paths.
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

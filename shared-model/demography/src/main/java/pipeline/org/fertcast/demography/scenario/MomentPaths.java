package org.fertcast.demography.scenario;

import java.util.Map;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.moments.Basis;
import org.fertcast.demography.moments.MomentModel;
import org.fertcast.demography.moments.Moments;
import org.fertcast.demography.moments.RateRegression;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's assumed values, by year, of the TFR, the mean age at birth and its standard deviation. A model of the
 * age pattern of fertility, one of those that Ediev compared, turns these three into rates by age. A measure with no
 * assumed values keeps its starting value.
 *
 * @param model the model's name; null for {@code transform-observed}, which continues the starting schedule without a
 *     jump
 */
public record MomentPaths(
        @Nullable String model,
        @Nullable Map<Integer, Double> tfr,
        @Nullable Map<Integer, Double> mab,
        @Nullable Map<Integer, Double> sdab)
        implements Assumption {
    @Override
    public double[][] rates(Start start) {
        MomentModel builder = model == null ? MomentModel.TRANSFORM_OBSERVED : MomentModel.of(model);
        Schedule observed = start.observed();
        int origin = start.frame().origin();
        Basis basis = builder.needsRegression()
                ? Basis.of(observed).with(RateRegression.of(start.release()))
                : Basis.of(observed);
        TimePath level = start.path("moments.tfr", tfr, observed.tfr());
        TimePath mean = start.path("moments.mab", mab, observed.mab());
        TimePath spread = start.path("moments.sdab", sdab, observed.sdab());
        return start.byHorizon(h -> {
            try {
                return builder.build(new Moments(level.at(h), mean.at(h), spread.at(h)), basis)
                        .rates();
            } catch (BadInputException e) {
                throw new BadInputException("In " + (origin + h) + ": " + e.getMessage(), e);
            }
        });
    }
}

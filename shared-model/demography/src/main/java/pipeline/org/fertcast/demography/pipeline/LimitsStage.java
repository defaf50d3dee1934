package org.fertcast.demography.pipeline;

import java.util.Optional;
import org.fertcast.demography.credible.DoubtfulResults;
import org.fertcast.demography.credible.ImpossibleResults;
import org.fertcast.demography.credible.Rescaling;

/**
 * The stage that keeps a forecast within what is demographically possible. An impossible result is skipped with its
 * reason. Simulated paths are rescaled if their median strays from the point forecast, or if they reach an impossible
 * TFR. The user's targets are met, and sub-regions are derived, from the result of this stage.
 */
final class LimitsStage implements Stage {

    @Override
    public String name() {
        return "limits";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public Optional<Step> plan(FitRequest request) {
        return Optional.of(Step.whenProjected());
    }

    @Override
    public void project(ForecastDraft draft) {
        ImpossibleResults.refuseImpossiblePoint(draft.forecast());
        // A sub-region's simulated paths may not be rescaled, because they must add up to those of the region above it,
        // which has already passed this stage.
        if (draft.whole().isEmpty()) {
            ImpossibleResults.refuseFalseStart(draft.forecast());
            draft.setNumbers(Rescaling.ifNeeded(draft.forecast(), draft::tell));
            DoubtfulResults.narrowBands(draft.forecast()).ifPresent(draft::tell);
        }
    }
}

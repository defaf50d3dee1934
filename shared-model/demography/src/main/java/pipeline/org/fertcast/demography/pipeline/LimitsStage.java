package org.fertcast.demography.pipeline;

import java.util.Optional;
import org.fertcast.demography.credible.DoubtfulResults;
import org.fertcast.demography.credible.ImpossibleResults;
import org.fertcast.demography.credible.Rescaling;

/**
 * Holds a forecast to what is possible, before targets and parts build on it. An impossible result is skipped with its
 * reason, and paths that stray from the point or beyond what is possible are rescaled.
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
        // A part's paths must add up to its whole's, which this stage has already seen, so they may not be moved.
        if (draft.whole().isEmpty()) {
            ImpossibleResults.refuseFalseStart(draft.forecast());
            draft.setNumbers(Rescaling.ifNeeded(draft.forecast(), draft::tell));
            DoubtfulResults.narrowBands(draft.forecast()).ifPresent(draft::tell);
        }
    }
}

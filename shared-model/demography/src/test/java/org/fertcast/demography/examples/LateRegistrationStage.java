package org.fertcast.demography.examples;

import java.util.List;
import java.util.Optional;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.joint.Reshaping;
import org.fertcast.demography.joint.TargetedRates;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Severity;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.pipeline.FitRequest;
import org.fertcast.demography.pipeline.ForecastDraft;
import org.fertcast.demography.pipeline.Stage;
import org.fertcast.demography.pipeline.Step;

/**
 * An example of a stage, which is one step of the pipeline that makes every forecast. An office knows that a share of
 * its births is registered too late to reach its tables, and raises every forecast by it. To use a stage, put it into
 * the list {@code Pipeline.STANDARD}; this one belongs before the stage "targets", which moves a forecast to a user's
 * target values.
 */
final class LateRegistrationStage implements Stage {
    private static final String SHARE = "late-registration.share";

    private final double share;

    LateRegistrationStage(double share) {
        this.share = share;
    }

    @Override
    public String name() {
        return "late-registration";
    }

    @Override
    public int version() {
        return 1;
    }

    /**
     * Declares the share of births registered late as an input, so that it enters the hash that identifies the
     * forecast's job. The share is stored in the fit's parameters, because {@link #project} sees only the fit.
     */
    @Override
    public Optional<Step> plan(FitRequest request) {
        if (share == 0) {
            return Optional.empty();
        }
        return Optional.of(new Step(
                List.of(new Step.Read(Step.Source.ASSUMPTIONS, Double.toHexString(share))),
                fit -> fit.withParameters(
                        fit.parameters().toBuilder().put(SHARE, share).build())));
    }

    /**
     * Raises the forecast by the share of births registered late, which is stored in the fit. A subregion is left
     * alone, since its forecast derives from that of its parent region, which is already raised.
     */
    @Override
    public void project(ForecastDraft draft) {
        Parameters fit = draft.fit().parameters();
        if (!fit.has(SHARE) || draft.whole().isPresent()) {
            return;
        }
        double[] none = new double[Reshaping.YEARS];
        double[] raised = Vectors.filled(Reshaping.YEARS, Math.log1p(fit.number(SHARE)));
        draft.setDistribution(new TargetedRates(
                draft.distribution(),
                new Reshaping(Reshaping.curves(raised, none, none), Reshaping.curves(none, none, none))));
        draft.tell(Notice.uncoded(Severity.NOTE, "The rates are raised for births that are registered late."));
    }
}

package org.fertcast.demography.pipeline;

import java.util.Optional;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.joint.TargetedRates;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.projection.Plausibility;
import org.fertcast.demography.projection.TargetFit;

/**
 * The stage that moves a population's simulated paths to the user's targets, such as a TFR for 2050. It adds nothing to
 * the fit, so any targets can be previewed on a stored fit. The population's sub-regions feel the targets through its
 * finished forecast.
 */
final class TargetsStage implements Stage {

    @Override
    public String name() {
        return "targets";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public void check(FitRequest request) {
        Projection projection = request.specification().conditions().projection();
        if (projection == null) {
            return;
        }
        checkMethodAndName(request.method(), projection);
        String subject = request.data().release().get(projection.population()).code();
        Horizons.checkTargets(request.specification(), request.origin());
        FitRequest above = request;
        while (!above.code().equals(subject)) {
            above = above.whole()
                    .orElseThrow(() -> new SkippedException("The targets are for " + subject + ", and " + request.code()
                            + " is not forecast as a part of it."));
        }
    }

    @Override
    public Optional<Step> plan(FitRequest request) {
        Conditions conditions = request.specification().conditions();
        return conditions.projection() == null
                ? Optional.empty()
                : Optional.of(Step.whenProjected(new Step.Read(
                        Step.Source.ASSUMPTIONS, conditions.with(Evidence.NONE).encode())));
    }

    @Override
    public void project(ForecastDraft draft) {
        Provenance of = draft.fit().provenance();
        Projection projection = of.specification().conditions().projection();
        if (projection == null) {
            return;
        }
        if (!projection.population().equals(of.population())) {
            Forecast whole = draft.whole()
                    .orElseThrow(() -> new BadInputException("The targets are for " + projection.population() + ", and "
                            + of.population() + " is no part of it."));
            draft.setJumpOff(Plausibility.inherited(draft.fit().jumpOff(), whole.jumpOff()));
            return;
        }
        checkMethodAndName(Methods.get(of.method()), projection);
        // The adjustments that meet the user's targets are fitted on a forecast of the default length, extended to the
        // last target year if need be. Asking for a longer horizon then changes no year that a shorter one has.
        int reach = Horizons.shown(of.specification(), of.origin());
        TargetFit targets = TargetFit.of(
                reach == draft.frame().horizon() ? draft.forecast() : draft.upTo(this, reach),
                projection,
                draft.bare().central(Measure.ASFR));
        draft.setDistribution(new TargetedRates(draft.distribution(), targets.reshaping()));
        draft.setJumpOff(targets.jumpOff());
        targets.notices().forEach(draft::tell);
    }

    private static void checkMethodAndName(Method method, Projection projection) {
        if (!method.abilities().contains(Ability.TARGETS)) {
            throw new BadInputException("Targets move the forecast of "
                    + Methods.with(Ability.TARGETS).id() + ", not of " + method.id() + ".");
        }
        if (projection.name().equals("all")
                || Methods.all().stream().anyMatch(other -> other.id().equals(projection.name()))) {
            throw new BadInputException(
                    "'" + projection.name() + "' names a method. Give the projection another name.");
        }
    }
}

package org.fertcast.demography.pipeline;

import java.util.List;
import java.util.Optional;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.SharedShocks;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.method.Methods;

/**
 * The stage that fits the forecasting method to a population, and builds the method's predictive distribution of rates.
 * It skips a sub-region whose forecast is derived from a larger region's.
 */
final class RatesStage implements Stage {

    @Override
    public String name() {
        return "rates";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public Optional<Step> plan(FitRequest request) {
        if (request.whole().isPresent()) {
            return Optional.empty();
        }
        // A population that has only TFRs borrows its age pattern from other populations, whatever the method.
        boolean usesOthers = request.method().isPooled()
                || !request.data().release().get(request.code()).hasAges();
        String others = usesOthers ? request.data().poolHashWithout(request.code(), request.origin()) : "";
        return Optional.of(new Step(List.of(new Step.Read(Step.Source.OTHERS, others)), fit -> fit(request, fit)));
    }

    @Override
    public void project(ForecastDraft draft) {
        FittedMethod fit = draft.fit();
        if (!StoredWhole.isIn(fit)) {
            draft.setDistribution(Methods.get(fit.provenance().method()).project(fit.parameters(), draft.frame()));
        }
    }

    private static FittedMethod fit(FitRequest request, FittedMethod fit) {
        Method method = request.method();
        Specification specification = request.specification();
        int needed = method.yearsNeeded(specification.settings());
        Range present = request.history().rates().years();
        if (present.size() < needed) {
            throw new SkippedException(method.id() + " needs " + needed + " years of data up to the origin; "
                    + request.code() + " has " + present.size() + " (" + present + ").");
        }
        long seed = new Digest()
                .add(specification.seed())
                .add(request.code())
                .add(method.id())
                .add(request.origin())
                .seed();
        Estimate estimate = method.fit(new Training(
                request.history(),
                method.isPooled() ? learn(request) : Parameters.NONE,
                specification.settings(),
                seed,
                request.data().memo(),
                request.progress()));
        Parameters parameters = request.can(Ability.JOINT_PATHS)
                ? estimate.parameters().toBuilder()
                        .part(SharedShocks.PART, SharedShocks.keyOf(fit.provenance()))
                        .build()
                : estimate.parameters();
        return fit.withParameters(parameters).telling(estimate.notices());
    }

    private static Parameters learn(FitRequest request) {
        VisibleData data = request.data();
        Specification specification = request.specification();
        int origin = request.origin();
        Digest key = specification.addTo(new Digest().add("pool")).add(origin).add(data.poolHash(origin));
        return data.memo()
                .getShared(
                        key,
                        () -> request.method().learn(data.pool(specification, origin, !request.can(Ability.PARTS))));
    }
}

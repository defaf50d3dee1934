package org.fertcast.demography.engine;

import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.joint.FirstYears;
import org.fertcast.demography.joint.Reshaping;
import org.fertcast.demography.joint.TargetedRates;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.region.PartRates;
import org.fertcast.demography.region.Whole;

/**
 * Builds a forecast's one distribution from its fit, in a fixed order: the method's own, or for a part its share of its
 * whole's; then the evidence; then a projection's targets. Each step keeps its parameters beside the method's.
 */
@Internal
public final class JointDistribution {
    private static final String EVIDENCE = "joint-evidence";
    private static final String TARGETS = "joint-targets";
    private static final String PART = "joint-part";
    private static final String WHOLE = "joint-whole";

    private JointDistribution() {}

    /** It is at least {@link Projector#DEFAULT_HORIZON} years long, and reaches the last target. */
    public static PredictiveDistribution of(FittedMethod fitted, int horizon) {
        Provenance fit = fitted.provenance();
        Projection projection = fit.specification().conditions().projection();
        int years = Math.max(
                Math.max(horizon, Projector.DEFAULT_HORIZON),
                projection == null ? 0 : projection.lastYear() - fit.origin());
        return of(
                Methods.get(fit.method()),
                fitted.parameters(),
                new Frame(fit.origin(), years, fitted.ages(), fitted.definition()));
    }

    static Parameters withEvidence(Parameters fit, Parameters evidence) {
        return fit.toBuilder().part(EVIDENCE, evidence).build();
    }

    static Parameters withTargets(Parameters fit, Reshaping reshaping) {
        return fit.toBuilder().part(TARGETS, reshaping.parameters()).build();
    }

    static Parameters ofPart(Parameters part, Parameters whole) {
        return Parameters.builder().part(PART, part).part(WHOLE, whole).build();
    }

    /** What a part needs of its whole's fit. */
    static Parameters asWhole(FittedMethod whole) {
        return Parameters.builder()
                .put("code", whole.provenance().population())
                .put("seed", Long.toString(whole.provenance().pathSeed()))
                .part("fit", whole.parameters())
                .part("jumpOff", whole.jumpOff())
                .build();
    }

    static Parameters jumpOffOf(Parameters whole) {
        return whole.part("jumpOff");
    }

    private static PredictiveDistribution of(Method method, Parameters fit, Frame frame) {
        Parameters whole = fit.part(WHOLE);
        PredictiveDistribution distribution = whole.isEmpty()
                ? method.project(fit, frame)
                : PartRates.of(
                        fit.part(PART),
                        new Whole(
                                whole.text("code"),
                                of(method, whole.part("fit"), frame),
                                whole.part("jumpOff"),
                                Long.parseLong(whole.text("seed"))));
        if (!fit.part(EVIDENCE).isEmpty()) {
            distribution = FirstYears.applyTo((GaussianRates) distribution, fit.part(EVIDENCE));
        }
        return fit.part(TARGETS).isEmpty()
                ? distribution
                : new TargetedRates(distribution, Reshaping.read(fit.part(TARGETS)));
    }
}

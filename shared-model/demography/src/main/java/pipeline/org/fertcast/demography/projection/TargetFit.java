package org.fertcast.demography.projection;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.CentralPath;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.joint.Reshaping;
import org.fertcast.demography.notice.Notice;

/**
 * The adjustments that make one forecast meet the user's targets, such as a TFR for 2050.
 *
 * @param jumpOff the data kept beside the forecast's parameters, with each target's {@link Plausibility} added
 */
@Internal
public record TargetFit(Reshaping reshaping, Parameters jumpOff, List<Notice> notices) {

    /** The fastest yearly changes that targets may ask for, in log TFR and in years of mean age. */
    private static final double FASTEST_TFR = 0.35;

    private static final double FASTEST_MAB = 1;

    /**
     * Finds the yearly adjustments to the TFR and the mean age that make a forecast meet the user's targets. The
     * forecast must reach the last of them. Throws {@link BadInputException} if the targets cannot all be met.
     *
     * @param central the point forecast of the rates for every year that is to be shown, which may be more years than
     *     {@code forecast} has
     */
    public static TargetFit of(Forecast forecast, Projection projection, double[][] central) {
        KnownYears known = KnownYears.of(forecast);
        ModelPaths model = new ModelPaths(
                forecast, projection.targets().stream().anyMatch(target -> target.indicator() == Target.Indicator.CFR));
        TargetsAhead ahead = new TargetsAhead(model, projection, known);
        Map<Target, double[]> tfrs = ahead.of(Target.Indicator.TFR);
        IndicatorCurves tfr =
                new IndicatorCurves(model, lastFixedYear(known, tfrs.keySet(), model.origin()) - model.origin(), tfrs);
        Map<Target, double[]> mabs = ahead.of(Target.Indicator.MAB);
        IndicatorCurves mab = new IndicatorCurves(model, 0, mabs);
        if (projection.path() == CentralPath.TARGETS) {
            tfr.runThrough(tfrs.keySet(), model.origin(), Indicators.tfrs(central));
            mab.runThrough(
                    mabs.keySet(),
                    model.origin(),
                    Arrays.stream(central).mapToDouble(model::meanAge).toArray());
        }
        List<Target> cohorts = List.copyOf(ahead.of(Target.Indicator.CFR).keySet());
        if (!cohorts.isEmpty()) {
            new CohortTargets(model, cohorts, tfr, mab).meet();
        }
        checkPace(tfr.centre, FASTEST_TFR, "TFR to change by more than a third", model.origin());
        checkPace(mab.centre, FASTEST_MAB, "mean age to move by more than a year", model.origin());
        Reshaping reshaping = new Reshaping(tfr.stored(), mab.stored());
        checkMet(model, reshaping, ahead.samples.keySet());
        List<Plausibility> plausibility = ahead.samples.entrySet().stream()
                .map(entry -> plausibility(model, entry.getKey(), entry.getValue()))
                .toList();
        return new TargetFit(
                reshaping,
                Plausibility.addTo(forecast.jumpOff(), projection, plausibility, ahead.contradictions),
                Stream.concat(plausibility.stream().map(Plausibility::notice), ahead.dropped.stream())
                        .toList());
    }

    /**
     * Returns the last year whose TFR the user's targets leave unchanged. Among the years before the first TFR target,
     * that is the last with observed totals of births or TFR for all or some of its months, or else the origin.
     */
    private static int lastFixedYear(KnownYears known, Set<Target> tfrs, int origin) {
        int first = tfrs.stream().mapToInt(Target::year).min().orElse(Integer.MAX_VALUE);
        return Stream.concat(known.estimated().stream(), known.partial().stream())
                .filter(year -> year < first)
                .reduce(origin, Math::max);
    }

    private static void checkPace(double[] curve, double fastest, String what, int origin) {
        for (int h = 0; h < curve.length; h++) {
            if (!(Math.abs(curve[h] - (h == 0 ? 0 : curve[h - 1])) <= fastest)) {
                throw new BadInputException("The targets contradict each other or the last data: they need " + what
                        + " between " + (origin + h) + " and " + (origin + h + 1) + ".");
            }
        }
    }

    private static void checkMet(ModelPaths model, Reshaping reshaping, Set<Target> targets) {
        double[][] moved = model.central(reshaping);
        for (Target target : targets) {
            if (!(Math.abs(model.value(target, moved) - target.value()) <= 0.01)) {
                throw new BadInputException(
                        "The target " + target.words() + " cannot be met at the ages that are forecast.");
            }
        }
    }

    private static Plausibility plausibility(ModelPaths model, Target target, double[] sorted) {
        return new Plausibility(
                target,
                model.point(target),
                model.limit(target, "lo80"),
                model.limit(target, "hi80"),
                (double) Arrays.stream(sorted)
                                .filter(value -> value < target.value())
                                .count()
                        / sorted.length);
    }
}

package org.fertcast.demography.projection;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;

/**
 * Sorts the user's targets, such as a TFR for 2030, into those that can still be met, and those that are dropped
 * because their year has passed or observed totals of births or TFR rule them out.
 */
final class TargetsAhead {
    /**
     * A user's target TFR may lie this far outside the range of the simulated paths before it counts as contradicting
     * observed totals, since it may be a rounded figure from a publication.
     */
    private static final double ROUNDING = 0.01;

    /**
     * The user's targets that can still be met, each with the sorted values that the targeted quantity (such as one
     * year's TFR) has on the paths simulated without targets.
     */
    final Map<Target, double[]> samples = new LinkedHashMap<>();

    /**
     * One notice for each of the user's targets that is ignored, saying why: its year has passed, or observed totals of
     * births or TFR rule it out.
     */
    final List<Notice> dropped = new ArrayList<>();
    /**
     * For each of the user's targets that observed totals of births or TFR rule out, the error message with which a new
     * set of targets is refused.
     */
    final List<String> contradictions = new ArrayList<>();

    TargetsAhead(ModelPaths model, Projection projection, KnownYears known) {
        List<Target> future = new ArrayList<>();
        for (Target target : projection.targets()) {
            if (target.year() + (target.indicator() == Target.Indicator.CFR ? 49 : 0) <= model.origin()) {
                dropped.add(ForecastNotice.TARGET_PASSED.with(target.words()));
            } else {
                checkCohort(model, target);
                future.add(target);
            }
        }
        double[][] all = model.samples(future, null);
        int lastKnown =
                known.estimated().stream().mapToInt(Integer::intValue).max().orElse(model.origin());
        for (int i = 0; i < all.length; i++) {
            Target target = future.get(i);
            boolean tfr = target.indicator() == Target.Indicator.TFR;
            boolean passed = tfr && target.year() <= lastKnown;
            boolean excluded =
                    target.value() < all[i][0] - ROUNDING || target.value() > all[i][all[i].length - 1] + ROUNDING;
            if (excluded && (passed || (tfr && known.partial().contains(target.year())))) {
                String value = String.format(Locale.ROOT, "%.2f", model.point(target));
                YearMonth month = known.through().orElseThrow();
                contradictions.add("The target " + target.words() + " contradicts the totals through " + month
                        + ", which put it at about " + value + ".");
                dropped.add(ForecastNotice.TARGET_CONTRADICTED.with(target.words(), month, value));
            } else if (passed) {
                dropped.add(ForecastNotice.TARGET_OVERTAKEN.with(target.words(), lastKnown));
            } else {
                samples.put(target, all[i]);
            }
        }
    }

    Map<Target, double[]> of(Target.Indicator indicator) {
        Map<Target, double[]> chosen = new LinkedHashMap<>(samples);
        chosen.keySet().removeIf(target -> target.indicator() != indicator);
        return chosen;
    }

    private static void checkCohort(ModelPaths model, Target target) {
        if (target.indicator() != Target.Indicator.CFR) {
            return;
        }
        if (model.cohorts().filter(cohorts -> cohorts.contains(target.year())).isEmpty()) {
            throw new BadInputException("The target " + target.words() + " needs that cohort's rates from age 15. "
                    + model.cohorts()
                            .map(cohorts -> "The data have them from the cohort of " + cohorts.first() + ".")
                            .orElse("The data lack them."));
        }
        Target.Band band = target.band();
        if ((band == null ? target.value() : band.lo80()) <= model.borne(target)) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "The target %s%s contradicts the data: by %d that cohort had borne %.2f.",
                    target.words(),
                    band == null ? "" : ", with its band,",
                    model.origin(),
                    model.borne(target)));
        }
    }
}

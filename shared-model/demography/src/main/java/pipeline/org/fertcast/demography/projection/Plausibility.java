package org.fertcast.demography.projection;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;

/**
 * Where a user's target value, such as a TFR for 2050, lies in the distribution that is forecast without targets.
 *
 * @param below the share of that forecast's paths that are lower than the target
 */
public record Plausibility(Target target, double median, double lo80, double hi80, double below) {
    private static final String ROWS = "targets.plausibility";
    private static final String CONTRADICTION = "targets.contradiction";

    /**
     * Returns how plausible each of the user's targets is, leaving out those whose year has passed or that observed
     * births or TFRs rule out; none for a forecast without targets. A sub-region reports the targets of the region from
     * which its forecast is derived.
     */
    public static List<Plausibility> of(Forecast forecast) {
        return of(forecast.provenance(), forecast.jumpOff());
    }

    public static List<Plausibility> of(FittedMethod fitted) {
        return of(fitted.provenance(), fitted.jumpOff());
    }

    /**
     * Refuses a user's new set of targets if observed totals of births or TFR already rule one of them out. The
     * pipeline only drops such a target, with a warning, because a saved set must keep working when its first target
     * years pass.
     */
    public static void checkAgainstEvidence(FittedMethod fitted) {
        checkAgainstEvidence(fitted.jumpOff());
    }

    /**
     * Refuses a forecast that had to drop one of the user's targets because observed totals of births or TFR rule it
     * out.
     */
    public static void checkAgainstEvidence(Forecast forecast) {
        checkAgainstEvidence(forecast.jumpOff());
    }

    private static void checkAgainstEvidence(Parameters jumpOff) {
        if (jumpOff.has(CONTRADICTION)) {
            throw new BadInputException(jumpOff.text(CONTRADICTION));
        }
    }

    /** Returns the plausibility as a sentence, such as "The model gives 18% to a TFR this high in 2050: ...". */
    public String sentence() {
        return notice().text();
    }

    Notice notice() {
        double tail = 100 * Math.min(below, 1 - below);
        Target.Indicator indicator = target.indicator();
        return ForecastNotice.TARGET_PLAUSIBILITY.with(
                tail < 1 ? "under 1%" : Math.round(tail) + "%",
                (indicator == Target.Indicator.CFR ? "" : "a ") + indicator.words(),
                below < 0.5 ? "low" : "high",
                printed(target.value()),
                indicator.when(target.year()),
                printed(median),
                printed(lo80),
                printed(hi80));
    }

    private String printed(double value) {
        return String.format(Locale.ROOT, target.indicator() == Target.Indicator.MAB ? "%.1f" : "%.2f", value);
    }

    /**
     * Copies what was found about the user's targets (how plausible each is, and which contradict the data) from the
     * data stored with a region's fit to those of a sub-region, and returns the latter.
     */
    @Internal
    public static Parameters inherited(Parameters part, Parameters whole) {
        return part.toBuilder().part("targets", whole.part("targets")).build();
    }

    static Parameters addTo(
            Parameters jumpOff, Projection projection, List<Plausibility> all, List<String> contradictions) {
        Parameters.Builder stored = jumpOff.toBuilder();
        if (!all.isEmpty()) {
            stored.put(
                    ROWS,
                    all.stream()
                            .map(one -> new double[] {
                                projection.targets().indexOf(one.target), one.median, one.lo80, one.hi80, one.below
                            })
                            .toArray(double[][]::new));
        }
        if (!contradictions.isEmpty()) {
            stored.put(CONTRADICTION, String.join(" ", contradictions));
        }
        return stored.build();
    }

    private static List<Plausibility> of(Provenance provenance, Parameters jumpOff) {
        Projection projection = provenance.specification().conditions().projection();
        return projection == null || !jumpOff.has(ROWS)
                ? List.of()
                : Arrays.stream(jumpOff.matrix(ROWS))
                        .map(row -> new Plausibility(
                                projection.targets().get((int) row[0]), row[1], row[2], row[3], row[4]))
                        .toList();
    }
}

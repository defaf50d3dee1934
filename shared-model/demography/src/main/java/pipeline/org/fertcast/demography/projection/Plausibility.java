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

/**
 * Where a target lies in the forecast that has no targets.
 *
 * @param below the share of that forecast's paths that are lower than the target
 */
public record Plausibility(Target target, double median, double lo80, double hi80, double below) {
    private static final String ROWS = "targets.plausibility";
    private static final String CONTRADICTION = "targets.contradiction";

    /** One for each target that is still ahead; none for a forecast that is no projection. A part has those of its whole. */
    public static List<Plausibility> of(Forecast forecast) {
        return of(forecast.provenance(), forecast.jumpOff());
    }

    public static List<Plausibility> of(FittedMethod fitted) {
        return of(fitted.provenance(), fitted.jumpOff());
    }

    /**
     * Refuses a projection that is being set against what the totals already show. Fitting only drops such a target, with
     * a warning, because a saved projection must go on when its first target years pass.
     */
    public static void checkAgainstEvidence(FittedMethod fitted) {
        if (fitted.jumpOff().has(CONTRADICTION)) {
            throw new BadInputException(fitted.jumpOff().text(CONTRADICTION));
        }
    }

    /** Such as "The model gives 18% to a TFR this high in 2050: ...". */
    public String sentence() {
        double tail = 100 * Math.min(below, 1 - below);
        Target.Indicator indicator = target.indicator();
        String number = indicator == Target.Indicator.MAB ? "%.1f" : "%.2f";
        return String.format(
                Locale.ROOT,
                "The model gives %s to %s%s as %s as " + number + " %s. Its own median is " + number
                        + ", with an 80%% band from " + number + " to " + number + ".",
                tail < 1 ? "under 1%" : Math.round(tail) + "%",
                indicator == Target.Indicator.CFR ? "" : "a ",
                indicator.words(),
                below < 0.5 ? "low" : "high",
                target.value(),
                indicator.when(target.year()),
                median,
                lo80,
                hi80);
    }

    /** A part's jump-off with what its whole's holds of the targets. */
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

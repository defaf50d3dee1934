package org.fertcast.demography.score;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.forecast.Bands;

/**
 * The metrics of forecast accuracy, such as the mean absolute error, by id. An error is the observation less the
 * forecast.
 */
public final class Metrics {
    /**
     * The id of the metric skill, which is 1 - (mean absolute error) / (the random walk's mean absolute error on the
     * same forecast values).
     */
    public static final String SKILL = "skill";

    private static final Map<String, ToDoubleFunction<Tally>> FORMULAS = formulas();

    private Metrics() {}

    /** Returns the ids of all metrics, in the order in which they are printed. */
    public static List<String> ids() {
        return Stream.concat(FORMULAS.keySet().stream(), Stream.of(SKILL)).toList();
    }

    /** Refuses an id that is not a metric's. */
    public static void check(String id) {
        if (!id.equals(SKILL) && !FORMULAS.containsKey(id)) {
            throw new BadInputException(
                    "There is no metric '" + id + "'. The metrics are " + String.join(", ", ids()) + ".");
        }
    }

    static ToDoubleFunction<Cases> formula(String id) {
        check(id);
        ToDoubleFunction<Tally> formula = Objects.requireNonNull(FORMULAS.get(id), "Skill is a ratio of averages");
        return cases -> formula.applyAsDouble(cases.own);
    }

    private static Map<String, ToDoubleFunction<Tally>> formulas() {
        Map<String, ToDoubleFunction<Tally>> formulas = new LinkedHashMap<>();
        formulas.put("mafe", Tally::meanAbsoluteError);
        formulas.put("mfe", Tally::meanError);
        formulas.put("rmse", Tally::rootMeanSquareError);
        for (int percent : Bands.LEVELS) {
            int level = Bands.LEVELS.indexOf(percent);
            formulas.put("coverage" + percent, tally -> tally.coverage(level));
            formulas.put("deviance" + percent, tally -> tally.deviance(level));
            formulas.put("half_width" + percent, tally -> tally.halfWidth(level));
            formulas.put("interval_score" + percent, tally -> tally.intervalScore(level));
        }
        formulas.put("wis", Tally::weightedIntervalScore);
        return formulas;
    }
}

package org.fertcast.evaluation.summary;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.score.CaseSums;

/**
 * Describes which horizons and methods a set of backtests covers, without their scores.
 *
 * @param horizon the longest horizon at which a forecast could be compared with observations
 * @param methodSets for each measure, every distinct set of methods that were scored on the same case (one population,
 *     origin and horizon)
 */
record Outline(int horizon, Map<Measure, Set<List<String>>> methodSets) {
    static final Outline EMPTY = new Outline(0, Map.of());

    static Outline of(Measure measure, List<CaseSums> byHorizon) {
        return new Outline(
                byHorizon.size(),
                Map.of(
                        measure,
                        byHorizon.stream()
                                .flatMap(sums -> sums.methodSets().stream())
                                .collect(Collectors.toSet())));
    }

    Outline with(Outline other) {
        Map<Measure, Set<List<String>>> both = new TreeMap<>();
        for (Outline outline : List.of(this, other)) {
            outline.methodSets.forEach((measure, sets) ->
                    both.computeIfAbsent(measure, key -> new HashSet<>()).addAll(sets));
        }
        return new Outline(Math.max(horizon, other.horizon), both);
    }

    Set<List<String>> sets(Measure measure) {
        return methodSets.getOrDefault(measure, Set.of());
    }

    /**
     * Widens a set of compared methods without changing the cases (population, origin and horizon) on which all of them
     * were scored. Methods with no score are dropped, and every method that was scored on all the shared cases is
     * added. Many choices of methods thus give the same set, and can share one table of average scores. The result is
     * empty if the compared methods share no case.
     */
    Set<String> closure(Measure measure, Set<String> compared) {
        List<String> present = compared.stream()
                .filter(method -> sets(measure).stream().anyMatch(set -> set.contains(method)))
                .toList();
        List<List<String>> wider =
                sets(measure).stream().filter(set -> set.containsAll(present)).toList();
        Set<String> shared = new TreeSet<>(wider.isEmpty() || present.isEmpty() ? List.of() : wider.get(0));
        wider.forEach(shared::retainAll);
        return shared;
    }
}

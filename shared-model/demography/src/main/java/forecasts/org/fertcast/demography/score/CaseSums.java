package org.fertcast.demography.score;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Measure;

/**
 * One population's cases of one measure at one horizon, summed over origins. A case is one forecast value compared with
 * its observation. Cases are grouped by which methods have them, so that any set of methods can still be compared on
 * its common cases, as {@link Scores} would from each forecast's own errors.
 */
@Internal
public final class CaseSums {

    private static final String METHODS = "methods";
    private static final String GROUPS = "groups";
    private static final String SUMS = "sums";

    /**
     * The index at which the methods' error sums start in a {@link Group}'s array of sums. Index 0 holds the sum of
     * births in the forecast years, and index 1 the number of those years with known births.
     */
    private static final int TALLIES = 2;

    @SuppressWarnings("ArrayRecordComponent")
    private record Group(List<String> methods, double[] sums) {
        int start(String method) {
            return TALLIES + methods.indexOf(method) * Tally.SUMS;
        }
    }

    /**
     * The methods that have a scored forecast value in this population at any horizon. Methods are compared only on the
     * values that all of them forecast, but a method outside this set is ignored in finding those values.
     */
    private final Set<String> methods;

    private final List<Group> groups;

    private CaseSums(Set<String> methods, List<Group> groups) {
        this.methods = methods;
        this.groups = groups;
    }

    /**
     * Sums all the score cards (each holds one forecast's errors) of one population, and returns one entry for each
     * horizon from 1 to the last that was observed.
     */
    public static List<CaseSums> byHorizon(List<ScoreCard> cards, Measure measure) {
        Slice slice = new Slice(measure, null);
        int horizon = cards.stream().mapToInt(ScoreCard::horizon).max().orElse(0);
        SortedMap<Integer, SortedMap<String, double[]>> numbers = new TreeMap<>();
        Map<Integer, double[]> births = new HashMap<>();
        for (ScoreCard card : cards) {
            if (card.horizon() > 0) {
                numbers.computeIfAbsent(card.origin(), origin -> new TreeMap<>())
                        .put(card.method(), slice.read(card));
                births.merge(
                        card.origin(),
                        card.parameters().vector(ScoreCard.WEIGHTS),
                        (a, b) -> a.length < b.length ? b : a);
            }
        }
        List<List<Group>> groups = IntStream.range(0, horizon)
                .mapToObj(h -> groups(slice, h, numbers, births))
                .toList();
        Set<String> methods = groups.stream()
                .flatMap(List::stream)
                .flatMap(group -> group.methods().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        return groups.stream().map(ofOne -> new CaseSums(methods, ofOne)).toList();
    }

    public static CaseSums of(Parameters stored) {
        double[][] sums = stored.matrix(SUMS);
        List<String> names = stored.text(GROUPS).lines().toList();
        return new CaseSums(
                new TreeSet<>(stored.text(METHODS).lines().toList()),
                IntStream.range(0, sums.length)
                        .mapToObj(g -> new Group(List.of(names.get(g).split(",", -1)), sums[g]))
                        .toList());
    }

    public Parameters parameters() {
        return Parameters.builder()
                .put(METHODS, String.join("\n", methods))
                .put(
                        GROUPS,
                        groups.stream()
                                .map(group -> String.join(",", group.methods()))
                                .collect(Collectors.joining("\n")))
                .put(SUMS, groups.stream().map(Group::sums).toArray(double[][]::new))
                .build();
    }

    /** Scored forecast values are grouped by which methods forecast them. Returns those methods for each group. */
    public List<List<String>> methodSets() {
        return groups.stream().map(Group::methods).toList();
    }

    /**
     * Returns a method's value of each metric in this population alone, on the forecast values that were scored for all
     * the compared methods present here; empty if there are no such values.
     */
    public Optional<Values> scores(String method, Set<String> compared, List<String> metrics) {
        List<String> present = compared.stream().filter(methods::contains).toList();
        return present.contains(method) ? average(List.of(this), method, present, metrics, false) : Optional.empty();
    }

    /**
     * Returns a method's metrics averaged over the populations in which all the compared methods have a scored forecast
     * value in common; empty if there is no such population.
     *
     * @param compared the compared methods that have a scored forecast value in any population
     * @param weighted whether each population is weighted by its mean births in the forecast years
     */
    public static Optional<Values> average(
            List<CaseSums> populations,
            String method,
            Collection<String> compared,
            List<String> metrics,
            boolean weighted) {
        List<Cases> parts = populations.stream()
                .map(population -> population.cases(method, compared))
                .filter(cases -> cases.own.count() > 0)
                .toList();
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of(new Values(
                        parts.stream().mapToLong(cases -> cases.own.count()).sum(),
                        metrics.stream()
                                .map(metric -> value(parts, weighted, metric))
                                .toList()));
    }

    /**
     * The values of the requested metrics, and the number of scored forecast values behind them. A metric that is
     * undefined is NaN.
     */
    public record Values(long count, List<Double> metrics) {}

    /**
     * Returns a metric's mean over populations. The metric skill is 1 less the ratio of the method's mean absolute
     * error to that of the baseline, the random walk.
     */
    static double value(List<Cases> parts, boolean weighted, String metric) {
        return metric.equals(Metrics.SKILL)
                ? 1
                        - mean(parts, weighted, part -> part.own.meanAbsoluteError())
                                / mean(parts, weighted, Cases::baselineError)
                : mean(parts, weighted, Metrics.formula(metric));
    }

    private static double mean(List<Cases> parts, boolean weighted, ToDoubleFunction<Cases> metric) {
        double sum = 0;
        double total = 0;
        for (Cases part : parts) {
            double weight = weighted ? part.weight() : 1;
            sum += weight * metric.applyAsDouble(part);
            total += weight;
        }
        return sum / total;
    }

    private Cases cases(String method, Collection<String> compared) {
        Cases cases = new Cases();
        double births = 0;
        double years = 0;
        for (Group group : groups) {
            if (group.methods().containsAll(compared)) {
                double[] sums = group.sums();
                cases.own.addSums(sums, group.start(method));
                births += sums[0];
                years += sums[1];
                if (group.methods().contains(Scores.BASELINE)) {
                    int baseline = group.start(Scores.BASELINE);
                    cases.addBaseline((int) sums[baseline], sums[baseline + Tally.ABSOLUTE]);
                }
            }
        }
        cases.weigh(births / years);
        return cases;
    }

    private static List<Group> groups(
            Slice slice,
            int h,
            SortedMap<Integer, SortedMap<String, double[]>> numbers,
            Map<Integer, double[]> births) {
        Map<List<String>, Group> groups = new LinkedHashMap<>();
        numbers.forEach((origin, byMethod) -> {
            List<String> having = byMethod.entrySet().stream()
                    .filter(method -> slice.count(method.getValue(), h) > 0)
                    .map(Map.Entry::getKey)
                    .toList();
            if (having.isEmpty()) {
                return;
            }
            Group group = groups.computeIfAbsent(
                    having, key -> new Group(key, new double[TALLIES + key.size() * Tally.SUMS]));
            double[] sums = group.sums();
            double born = Objects.requireNonNull(births.get(origin))[h];
            if (!Double.isNaN(born)) {
                sums[0] += born;
                sums[1]++;
            }
            for (String method : having) {
                Tally tally = new Tally();
                tally.addSums(sums, group.start(method));
                slice.add(Objects.requireNonNull(byMethod.get(method)), h, tally);
                System.arraycopy(tally.sums(), 0, sums, group.start(method), Tally.SUMS);
            }
        });
        return List.copyOf(groups.values());
    }
}

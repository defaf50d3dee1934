package org.fertcast.demography.score;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Measure;
import org.jspecify.annotations.Nullable;

/**
 * The scores of several methods for one measure, on the forecast values that all of them have. Within a population, an
 * origin and horizon counts only if every method that was scored at all in that population was scored there. An average
 * takes only the populations in which every method was scored at that horizon.
 */
public final class Scores {
    public static final String BASELINE = "rw";

    /** The population code that stands for the simple average over populations. */
    public static final String ALL = "ALL";

    /**
     * The population code that stands for the average weighted by each population's mean births in the forecast years.
     * That average needs births for every population.
     */
    public static final String ALL_WEIGHTED = "ALL_WEIGHTED";

    /** A metric's value and the number of scored forecast values behind it. */
    public record Score(double value, long count) {}

    private static final long CASES_BYTES = 8L * Tally.SUMS + 80;

    private final Slice slice;
    private final int horizon;
    private final @Nullable Range years;
    private final Set<String> methods = new TreeSet<>();

    /** The summed forecast errors, by population code, then method, then horizon. */
    private final SortedMap<String, Map<String, Cases[]>> cases = new TreeMap<>();

    Scores(Slice slice, int horizon, @Nullable Range years) {
        this.slice = slice;
        this.horizon = horizon;
        this.years = years;
    }

    /**
     * Compares methods over the populations of the score cards, each of which holds one forecast's errors.
     *
     * @param compared the methods; the cards of any other are ignored, except that the random walk's serve as the
     *     baseline of the skill score
     * @param age one age of the rates, for cards that were scored by age; null for all together
     * @param years the forecast years to score; null for all
     */
    public static Scores of(
            List<ScoreCard> cards,
            Set<String> compared,
            Measure measure,
            @Nullable Integer age,
            int horizon,
            @Nullable Range years) {
        Scores scores = new Scores(new Slice(measure, age), horizon, years);
        cards.stream()
                .collect(Collectors.groupingBy(ScoreCard::population))
                .forEach((population, own) -> scores.addPopulation(population, own, compared));
        return scores;
    }

    /** The populations with scored forecasts, in the order of their codes. */
    public List<String> populations() {
        return List.copyOf(cases.keySet());
    }

    /** Returns roughly how many bytes of memory these scores take. */
    public long bytes() {
        return cases.values().stream()
                .flatMap(byMethod -> byMethod.values().stream())
                .mapToLong(byHorizon -> byHorizon.length * CASES_BYTES)
                .sum();
    }

    /**
     * Returns one metric of a method in a population at horizon h; empty if no forecast was scored there or the metric
     * is undefined. The population can also be {@link #ALL} or {@link #ALL_WEIGHTED}.
     */
    public Optional<Score> get(String method, String population, int h, String metric) {
        boolean weighted = population.equals(ALL_WEIGHTED);
        List<Cases> parts = parts(method, population, h);
        double value = CaseSums.value(parts, weighted, metric);
        long count = 0;
        for (Cases part : parts) {
            count += part.own.count();
        }
        return Double.isFinite(value) ? Optional.of(new Score(value, count)) : Optional.empty();
    }

    /**
     * Returns whether any of the method's forecasts was scored at horizon {@code h} in the population. The population
     * can also be {@link #ALL} or {@link #ALL_WEIGHTED}, which stand for averages over populations.
     */
    public boolean has(String method, String population, int h) {
        return !parts(method, population, h).isEmpty();
    }

    /** Returns a metric's mean over the horizons at which it has a value; NaN if it has none. */
    public double mean(String method, String population, String metric) {
        return IntStream.rangeClosed(1, horizon)
                .mapToObj(h -> get(method, population, h, metric))
                .flatMap(Optional::stream)
                .mapToDouble(Score::value)
                .average()
                .orElse(Double.NaN);
    }

    private List<Cases> parts(String method, String population, int h) {
        boolean average = population.equals(ALL) || population.equals(ALL_WEIGHTED);
        List<Cases> parts = new ArrayList<>();
        for (Map<String, Cases[]> byMethod :
                average ? cases.values() : List.of(cases.getOrDefault(population, Map.of()))) {
            Cases[] own = byMethod.get(method);
            if (own != null
                    && h <= own.length
                    && own[h - 1].own.count() > 0
                    && (!average || byMethod.size() == methods.size())) {
                parts.add(own[h - 1]);
            }
        }
        return parts;
    }

    /**
     * Adds the errors in one population's score cards, of which there is one for each forecast. Origins are added in
     * ascending order, so that the sums do not depend on the order of the cards.
     */
    void addPopulation(String population, List<ScoreCard> cards, Set<String> compared) {
        int reach = Math.min(
                horizon, cards.stream().mapToInt(ScoreCard::horizon).max().orElse(0));
        SortedMap<Integer, Map<String, double[]>> numbers = new TreeMap<>();
        Map<Integer, ScoreCard> weights = new HashMap<>();
        Map<String, Cases[]> byMethod = new TreeMap<>();
        for (ScoreCard card : cards) {
            boolean isCompared = compared.contains(card.method());
            double[] read = isCompared || card.method().equals(BASELINE) ? slice.read(card) : new double[0];
            if (IntStream.range(0, reach).anyMatch(h -> counts(read, card.origin(), h))) {
                numbers.computeIfAbsent(card.origin(), origin -> new HashMap<>())
                        .put(card.method(), read);
                if (isCompared) {
                    weights.merge(card.origin(), card, (a, b) -> a.method().compareTo(b.method()) < 0 ? a : b);
                    byMethod.computeIfAbsent(
                            card.method(),
                            method -> Stream.generate(Cases::new).limit(reach).toArray(Cases[]::new));
                }
            }
        }
        numbers.forEach((origin, read) -> {
            ScoreCard card = weights.get(origin);
            if (card != null) {
                addOrigin(origin, read, card.parameters().vector(ScoreCard.WEIGHTS), byMethod);
            }
        });
        if (!byMethod.isEmpty()) {
            cases.put(population, byMethod);
            methods.addAll(byMethod.keySet());
        }
    }

    private void addOrigin(int origin, Map<String, double[]> read, double[] births, Map<String, Cases[]> byMethod) {
        double[] none = new double[0];
        double[] baseline = read.getOrDefault(BASELINE, none);
        List<double[]> all = byMethod.keySet().stream()
                .map(method -> read.getOrDefault(method, none))
                .toList();
        List<Cases[]> targets = List.copyOf(byMethod.values());
        IntStream.range(0, Math.min(horizon, births.length))
                .filter(h -> all.stream().allMatch(numbers -> counts(numbers, origin, h)))
                .forEach(h -> {
                    for (int m = 0; m < all.size(); m++) {
                        Cases target = targets.get(m)[h];
                        slice.add(all.get(m), h, target.own);
                        target.weigh(births[h]);
                        if (counts(baseline, origin, h)) {
                            target.addBaseline(slice.count(baseline, h), slice.absoluteErrors(baseline, h));
                        }
                    }
                });
    }

    private boolean counts(double[] numbers, int origin, int h) {
        return Range.allows(years, origin + h + 1) && slice.count(numbers, h) > 0;
    }
}

package org.fertcast.demography.score;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Measure;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Scores} of several measures, gathered one population at a time. The score cards (each holds one forecast's
 * errors) of a large dataset do not fit in memory together; their sums do.
 */
public final class Scoreboard {
    private final Set<String> chosen;
    private final Set<Measure> measures;
    private final int longest;
    private final @Nullable Range years;
    private final Map<Slice, Scores> scores = new HashMap<>();
    private final Set<String> methods = new TreeSet<>();
    private final Set<String> populations = new TreeSet<>();
    private final Set<Integer> ages = new TreeSet<>();
    private int horizon;

    private Scoreboard(Set<String> chosen, Set<Measure> measures, int longest, @Nullable Range years) {
        this.chosen = chosen;
        this.measures = measures;
        this.longest = longest;
        this.years = years;
    }

    /**
     * Builds the scoreboard in one pass over the score cards (each holds one forecast's errors), and keeps none of
     * them.
     *
     * @param byPopulation lists that each hold all the cards of one population
     * @param methods the methods to compare; empty for all. The random walk's cards are always used, as the baseline of
     *     the skill score.
     * @param horizon the longest horizon to score
     * @param years the forecast years to score; null for all
     */
    public static Scoreboard of(
            Stream<List<ScoreCard>> byPopulation,
            Set<String> methods,
            Set<Measure> measures,
            int horizon,
            @Nullable Range years) {
        Scoreboard board = new Scoreboard(methods, measures, horizon, years);
        byPopulation.filter(cards -> !cards.isEmpty()).forEachOrdered(board::add);
        return board;
    }

    /**
     * Returns the scores of a measure, such as the TFR, at one age or, if {@code age} is null, at all ages together.
     * They are empty for a measure that was not asked for when the scoreboard was built.
     */
    public Scores scores(Measure measure, @Nullable Integer age) {
        Slice slice = new Slice(measure, age);
        return Objects.requireNonNullElseGet(scores.get(slice), () -> new Scores(slice, longest, years));
    }

    /** Returns the ids of the compared methods that have at least one forecast's errors, in alphabetical order. */
    public List<String> methods() {
        return List.copyOf(methods);
    }

    /** Returns the codes of the populations that have a score card (the errors of one forecast), in order. */
    public List<String> populations() {
        return List.copyOf(populations);
    }

    /** The ages that have scores of their own, in order. */
    public List<Integer> ages() {
        return List.copyOf(ages);
    }

    /** Returns the longest horizon that was both asked for and observed; 0 if there is none. */
    public int horizon() {
        return horizon;
    }

    private void add(List<ScoreCard> cards) {
        String population = cards.get(0).population();
        if (!populations.add(population)
                || !cards.stream().allMatch(card -> card.population().equals(population))) {
            throw new IllegalArgumentException("The cards of " + population + " must come in one list of their own");
        }
        for (ScoreCard card : cards) {
            if (chosen.isEmpty() || chosen.contains(card.method())) {
                methods.add(card.method());
            }
            card.ages().forEach(ages::add);
            horizon = Math.max(horizon, Math.min(longest, card.horizon()));
        }
        List<Slice> slices = new ArrayList<>();
        measures.forEach(measure -> slices.add(new Slice(measure, null)));
        if (measures.contains(Measure.ASFR)) {
            ages.forEach(age -> slices.add(new Slice(Measure.ASFR, age)));
        }
        slices.forEach(slice -> scores.computeIfAbsent(slice, key -> new Scores(key, longest, years))
                .addPopulation(population, cards, methods));
    }
}

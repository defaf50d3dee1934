package org.fertcast.demography.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.score.Metrics;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.demography.score.Scoreboard;
import org.fertcast.demography.score.Scores;
import org.fertcast.demography.score.Scoring;
import org.jspecify.annotations.Nullable;

/**
 * Tabulates the accuracy scores of backtests. If the scores were computed by age, the table has an extra column for the
 * age, and gives the scores of the rates at each age.
 */
public final class ScoreTable {
    public static final List<String> COLUMNS =
            List.of("method", "population", "measure", "horizon", "metric", "value", "n");

    /** The columns of a table with scores by age. The age is empty in the rows for all ages together. */
    public static final List<String> COLUMNS_BY_AGE =
            Stream.concat(COLUMNS.stream(), Stream.of("age")).toList();

    /**
     * Selects which backtest scores to print; an empty set selects all. The scores are also averaged over the selected
     * populations, and printed under two special population codes: {@code ALL} for the plain average, and
     * {@code ALL_WEIGHTED} for the average weighted by births. If {@code populations} holds only such codes, just those
     * averages are printed, and they cover every population.
     *
     * @param horizon the longest horizon to print, in years
     * @param years the forecast years to score; null for all
     */
    public record Filter(
            Set<String> methods,
            Set<String> populations,
            Set<Measure> measures,
            Set<String> metrics,
            int horizon,
            @Nullable Range years) {
        public Filter {
            metrics.forEach(Metrics::check);
            for (Measure measure : measures) {
                if (!SCORED.contains(measure)) {
                    throw new BadInputException(
                            measure.id()
                                    + " is not scored. The scores are of asfr, tfr, mab and births, and on request of women and births_by_age.");
                }
            }
        }
    }

    private static final List<Measure> SCORED = Stream.concat(Scoring.MEASURES.stream(), Scoring.ON_REQUEST.stream())
            .toList();

    private static final List<String> AVERAGES = List.of(Scores.ALL, Scores.ALL_WEIGHTED);

    private record Part(Measure measure, @Nullable Integer age, Scores scores) {}

    private final Filter filter;
    private final Scoreboard board;
    private final List<String> metrics;
    private final boolean byAge;

    private ScoreTable(Filter filter, Scoreboard board) {
        this.filter = filter;
        this.board = board;
        this.metrics = Metrics.ids().stream()
                .filter(id -> allows(filter.metrics(), id))
                .toList();
        this.byAge = !board.ages().isEmpty();
    }

    public static Table of(List<ScoreCard> cards, Filter filter) {
        return byPopulation(
                cards.stream().collect(Collectors.groupingBy(ScoreCard::population)).values().stream(), filter);
    }

    /**
     * Builds the table from one list of backtest scores for each population. The lists are read one at a time, so that
     * they need not all be in memory.
     */
    public static Table byPopulation(Stream<List<ScoreCard>> cards, Filter filter) {
        boolean everywhere = AVERAGES.containsAll(filter.populations());
        Scoreboard board = Scoreboard.of(
                cards.filter(own -> everywhere
                        || own.stream().anyMatch(card -> filter.populations().contains(card.population()))),
                filter.methods(),
                filter.measures().isEmpty() ? Set.copyOf(Scoring.MEASURES) : filter.measures(),
                filter.horizon(),
                filter.years());
        ScoreTable table = new ScoreTable(filter, board);
        return new Table(table.byAge ? COLUMNS_BY_AGE : COLUMNS, table.rows());
    }

    private Stream<Row> rows() {
        List<Part> parts = new ArrayList<>();
        for (Measure measure : SCORED) {
            if (filter.measures().isEmpty()
                    ? measure.isDefault()
                    : filter.measures().contains(measure)) {
                parts.add(new Part(measure, null, board.scores(measure, null)));
                if (measure == Measure.ASFR) {
                    board.ages().forEach(age -> parts.add(new Part(measure, age, board.scores(measure, age))));
                }
            }
        }
        List<String> populations = printedPopulations();
        return board.methods().stream()
                .flatMap(method -> populations.stream()
                        .flatMap(population -> parts.stream().flatMap(part -> rows(method, population, part))));
    }

    private List<String> printedPopulations() {
        boolean namesAverage = AVERAGES.stream().anyMatch(filter.populations()::contains);
        return Stream.concat(
                        board.populations().stream()
                                .filter(code -> allows(filter.populations(), code) && !AVERAGES.contains(code)),
                        AVERAGES.stream()
                                .filter(average ->
                                        !namesAverage || filter.populations().contains(average)))
                .toList();
    }

    private Stream<Row> rows(String method, String population, Part part) {
        List<Row> rows = new ArrayList<>();
        String measure = part.measure().id();
        for (int h = 1; h <= board.horizon(); h++) {
            for (String metric : part.scores().has(method, population, h) ? metrics : List.<String>of()) {
                Scores.Score score =
                        part.scores().get(method, population, h, metric).orElse(null);
                if (score != null) {
                    rows.add(
                            byAge
                                    ? Row.of(
                                            method,
                                            population,
                                            measure,
                                            h,
                                            metric,
                                            score.value(),
                                            score.count(),
                                            part.age())
                                    : Row.of(method, population, measure, h, metric, score.value(), score.count()));
                }
            }
        }
        return rows.stream();
    }

    private static <T> boolean allows(Set<T> chosen, T value) {
        return chosen.isEmpty() || chosen.contains(value);
    }
}

package org.fertcast.demography.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.Backtest;
import org.fertcast.demography.engine.Batch;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.ScoreTable;
import org.fertcast.demography.table.Table;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ScoresTest {
    private static final Release DATA = SimulatedData.release(2, 40, 5);
    private static final Population FIRST = DATA.populations().get(0);
    private static final Population SECOND = DATA.populations().get(1);
    private static final Set<String> BOTH = Set.of("rw", "freeze-slope");
    private static final List<ScoreCard> CARDS = new ArrayList<>();

    /**
     * Runs the backtest once for all tests. In a static initialiser the backtest would deadlock, because its threads
     * would wait for this class to finish initialising.
     */
    @BeforeAll
    static void backtestTheEighties() {
        CARDS.addAll(backtest(new Range(1980, 1989), Scoring.Scope.ALL).results());
    }

    @Test
    void womenAndBirthsByAgeAreScoredOnlyOnRequest() {
        Forecast forecast = Fixtures.forecast(FIRST, "rw", 1985);
        Set<Measure> wanted = Set.of(Measure.WOMEN, Measure.BIRTHS_BY_AGE);
        double[] errors = Vectors.difference(FIRST.schedule(1988).exposure(), forecast.central(Measure.WOMEN)[2]);

        ScoreCard card = Scoring.score(forecast, FIRST, Scoring.Scope.of(null, false, wanted));

        assertThat(Scores.of(List.of(card), Set.of("rw"), Measure.WOMEN, null, 4, null)
                        .get("rw", FIRST.code(), 3, "mfe")
                        .orElseThrow()
                        .value())
                .isCloseTo(Indicators.tfr(errors) / 44, withinPercentage(0.001));
        assertThat(ScoreTable.of(
                                List.of(card),
                                new ScoreTable.Filter(Set.of(), Set.of(), wanted, Set.of("mafe"), 1, null))
                        .rows()
                        .map(row -> row.cells().get(2))
                        .distinct())
                .containsExactly("women", "births_by_age");
        assertThat(Scoring.score(forecast, FIRST, Scoring.Scope.ALL)
                        .parameters()
                        .arrayNames())
                .doesNotContain("women", "births_by_age");
    }

    @Test
    void aYearWhoseTotalWasKnownIsNoCaseOfThatTotal() {
        Forecast plain = Fixtures.forecast(FIRST, "rw", 1985);
        KnownYears known = new KnownYears(Optional.of(YearMonth.of(1987, 6)), List.of(1986), List.of(1987));
        Forecast informed =
                Forecast.of(plain.provenance(), plain.definition(), plain.distribution(), known.addTo(plain.jumpOff()));
        List<ScoreCard> cards = List.of(Scoring.score(informed, FIRST, Scoring.Scope.ALL));

        for (Measure measure : Scoring.MEASURES) {
            Scores scores = Scores.of(cards, Set.of("rw"), measure, null, 4, null);
            assertThat(scores.has("rw", FIRST.code(), 1)).isEqualTo(measure == Measure.ASFR || measure == Measure.MAB);
            assertThat(scores.has("rw", FIRST.code(), 2)).isTrue();
        }
    }

    @Test
    void aPopulationWithoutAgesIsScoredOnTotalFertilityAlone() {
        Population totals = Population.ofTfrs("T", 1980, new double[] {2, 2.1, 1.9, 2, 1.8, 1.7});

        ScoreCard card = Scoring.score(Fixtures.forecast(totals, "rw", 1983), totals, Scoring.Scope.ALL);

        assertThat(card.parameters().arrayNames()).containsExactly("tfr", "weights");
        assertThat(card.parameters().vector("tfr")[0]).isCloseTo(-0.2, within(1e-6));
    }

    @Test
    void everyMetricMatchesItsDefinition() {
        Forecast forecast = Fixtures.forecast(FIRST, "rw", 1980);
        Bands bands = forecast.rateBands(Measure.ASFR, 4);
        double[] probabilities = {0.5, 0.025, 0.05, 0.1, 0.25, 0.75, 0.9, 0.95, 0.975};
        Map<String, Double> sums = new HashMap<>();
        for (int age = 12; age <= 55; age++) {
            double y = FIRST.rates().atAge(1984, age);
            double[] q = bands.at(1984, age);
            sums.merge("mafe", Math.abs(y - q[0]), Double::sum);
            sums.merge("mfe", y - q[0], Double::sum);
            sums.merge("coverage80", q[3] <= y && y <= q[6] ? 1.0 : 0, Double::sum);
            sums.merge("deviance95", (q[1] <= y && y <= q[8] ? 1 : 0) - 0.95, Double::sum);
            sums.merge("half_width90", (q[7] - q[2]) / 2, Double::sum);
            sums.merge("interval_score50", q[5] - q[4] + 4 * Math.max(0, Math.max(q[4] - y, y - q[5])), Double::sum);
            for (int i = 0; i < 9; i++) {
                double pinball = (y - q[i]) * (probabilities[i] - (y < q[i] ? 1 : 0));
                sums.merge("wis", 2 * pinball / 9, Double::sum);
            }
        }

        Scores scores = scores(List.of(Scoring.score(forecast, FIRST, Scoring.Scope.ALL)), Measure.ASFR);

        sums.forEach((metric, sum) -> assertThat(value(scores, "rw", FIRST.code(), 4, metric))
                .as(metric)
                .isCloseTo(sum / 44, within(1e-8)));
    }

    @Test
    void totalsAreScoredAgainstTheObservedOnes() {
        double squares = IntStream.range(1980, 1987)
                .mapToDouble(origin -> Math.pow(
                        FIRST.schedule(origin + 3).tfr()
                                - FIRST.schedule(origin).tfr(),
                        2))
                .sum();

        Scores.Score score =
                scores(CARDS, Measure.TFR).get("rw", FIRST.code(), 3, "rmse").orElseThrow();

        assertThat(score.count()).isEqualTo(7);
        assertThat(score.value()).isCloseTo(Math.sqrt(squares / 7), within(1e-7));
    }

    @Test
    void averagesAreSimpleOrWeightedByBirths() {
        Scores scores = scores(CARDS, Measure.ASFR);
        double first = value(scores, "rw", FIRST.code(), 9, "mafe");
        double second = value(scores, "rw", SECOND.code(), 9, "mafe");
        double share = 1
                / (1
                        + SECOND.schedule(1989).totalBirths()
                                / FIRST.schedule(1989).totalBirths());

        assertThat(value(scores, "rw", Scores.ALL, 9, "mafe")).isCloseTo((first + second) / 2, within(1e-15));
        assertThat(value(scores, "rw", Scores.ALL_WEIGHTED, 9, "mafe"))
                .isCloseTo(share * first + (1 - share) * second, within(1e-9));
    }

    @Test
    void methodsAreComparedOnCommonCasesAndPopulations() {
        List<ScoreCard> cards = CARDS.stream()
                .filter(card ->
                        card.method().equals("rw") || (card.population().equals(FIRST.code()) && card.origin() > 1982))
                .toList();

        Scores scores = scores(cards, Measure.TFR);

        assertThat(scores.get("rw", FIRST.code(), 1, "mafe").orElseThrow().count())
                .isEqualTo(6);
        assertThat(scores.get("rw", SECOND.code(), 1, "mafe").orElseThrow().count())
                .isEqualTo(9);
        assertThat(scores.get("rw", Scores.ALL, 1, "mafe")).isEqualTo(scores.get("rw", FIRST.code(), 1, "mafe"));
    }

    @Test
    void skillUsesTheBaselineWithoutPrintingIt() {
        Scores scores = scores(CARDS, Measure.ASFR);
        ScoreTable.Filter filter = new ScoreTable.Filter(
                Set.of("freeze-slope"), Set.of(Scores.ALL), Set.of(Measure.ASFR), Set.of("skill"), 1, null);

        double skill = 1 - value(scores, "freeze-slope", "ALL", 1, "mafe") / value(scores, "rw", "ALL", 1, "mafe");
        assertThat(ScoreTable.of(CARDS, filter).rows())
                .containsExactly(Row.of("freeze-slope", "ALL", "asfr", 1, "skill", skill, 2L * 9 * 44));
    }

    @Test
    void aMissingRateCostsOneCaseAndItsYearsTotals() {
        Surface holed = Fixtures.surface(
                new Range(1950, 1989),
                new Range(12, 55),
                (year, age) ->
                        year == 1982 && age == 30 ? Double.NaN : FIRST.rates().atAge((int) year, (int) age));
        Population observed = Population.of(FIRST.code(), LexisTable.ofRates(holed));

        List<ScoreCard> cards =
                List.of(Scoring.score(Fixtures.forecast(FIRST, "rw", 1980), observed, Scoring.Scope.ALL));

        assertThat(scores(cards, Measure.ASFR)
                        .get("rw", "ALL", 2, "mafe")
                        .orElseThrow()
                        .count())
                .isEqualTo(43);
        assertThat(scores(cards, Measure.TFR).get("rw", "ALL", 2, "mafe")).isEmpty();
        assertThat(scores(cards, Measure.TFR).get("rw", "ALL", 3, "mafe")).isPresent();
        assertThat(scores(cards, Measure.TFR).get("rw", "ALL_WEIGHTED", 3, "mafe"))
                .isEmpty();
    }

    @Test
    void scoresByAgeAverageToTheScoreOfThoseAges() {
        List<ScoreCard> cards = backtest(new Range(1985, 1988), new Scoring.Scope(new Range(29, 30), true))
                .results();
        Table table = ScoreTable.of(
                cards,
                new ScoreTable.Filter(
                        Set.of("rw"), Set.of("ALL"), Set.of(Measure.ASFR), Set.of("wis"), 1, new Range(1987, 1988)));

        List<Row> rows = table.rows().toList();

        assertThat(table.columns()).endsWith("n", "age");
        assertThat(rows).extracting(row -> row.cells().get(7)).containsExactly(null, 29, 30);
        assertThat(rows).extracting(row -> row.cells().get(6)).containsExactly(8L, 4L, 4L);
        double[] values =
                rows.stream().mapToDouble(row -> (Double) row.cells().get(5)).toArray();
        assertThat(values[0]).isCloseTo((values[1] + values[2]) / 2, within(1e-9));
    }

    @Test
    void theOrderOfTheCardsDoesNotMatter() {
        List<ScoreCard> shuffled = new ArrayList<>(CARDS);
        Collections.shuffle(shuffled, new Random(1));
        ScoreTable.Filter all = new ScoreTable.Filter(Set.of(), Set.of(), Set.of(), Set.of(), 30, null);

        assertThat(ScoreTable.of(shuffled, all).rows().toList())
                .isNotEmpty()
                .isEqualTo(ScoreTable.of(CARDS, all).rows().toList());
    }

    @Test
    void aBacktestKeepsTheOrderOfItsJobsAndSaysWhatItSkipped() {
        Batch<ScoreCard> batch = backtest(new Range(1953, 1954), Scoring.Scope.ALL);

        assertThat(batch.results()).extracting(ScoreCard::origin).containsExactly(1954, 1953, 1954, 1954, 1953, 1954);
        assertThat(batch.skipped()).hasSize(2).allMatch(skip -> skip.reason().contains("needs 5 years"));
        assertThat(batch.failed()).isEmpty();
    }

    @Test
    void populationsGatheredOneAtATimeScoreAsAllTogether() {
        // The first population keeps only its scores for under four years ahead, so the two populations that are
        // combined cover different horizons.
        List<ScoreCard> first = CARDS.stream()
                .filter(card -> card.population().equals(FIRST.code()) && card.horizon() < 4)
                .toList();
        List<ScoreCard> second = CARDS.stream()
                .filter(card -> card.population().equals(SECOND.code()))
                .toList();
        List<ScoreCard> both = Stream.concat(first.stream(), second.stream()).toList();

        Scoreboard board = Scoreboard.of(Stream.of(first, second), Set.of(), Set.copyOf(Scoring.MEASURES), 30, null);

        assertThat(first).isNotEmpty();
        assertThat(board.methods()).containsExactlyInAnyOrderElementsOf(BOTH);
        assertThat(board.horizon())
                .isGreaterThan(4)
                .isEqualTo(second.stream().mapToInt(ScoreCard::horizon).max().orElseThrow());
        for (Measure measure : Scoring.MEASURES) {
            Scores together = scores(both, measure);
            for (int h = 1; h <= board.horizon(); h++) {
                for (String metric : Metrics.ids()) {
                    assertThat(board.scores(measure, null).get("freeze-slope", Scores.ALL, h, metric))
                            .isPresent()
                            .isEqualTo(together.get("freeze-slope", Scores.ALL, h, metric));
                }
            }
        }
        assertThat(board.scores(Measure.TFR, null).has("rw", FIRST.code(), 4)).isFalse();
        assertThatThrownBy(() -> Scoreboard.of(Stream.of(first, first), BOTH, Set.of(Measure.TFR), 30, null))
                .hasMessageContaining("one list of their own");
    }

    private static Batch<ScoreCard> backtest(Range origins, Scoring.Scope scope) {
        List<Specification> methods = Backtest.withBaseline(List.of(Specification.of(Methods.get("freeze-slope"))));
        return Backtest.run(
                new Fitting(DATA), Job.backtests(DATA, methods, DATA.codes(), origins), 30, scope, share -> {});
    }

    private static Scores scores(List<ScoreCard> cards, Measure measure) {
        return Scores.of(cards, BOTH, measure, null, 30, null);
    }

    private static double value(Scores scores, String method, String population, int h, String metric) {
        return scores.get(method, population, h, metric).orElseThrow().value();
    }
}

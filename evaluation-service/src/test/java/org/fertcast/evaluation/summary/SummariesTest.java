package org.fertcast.evaluation.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.score.Scores;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.demography.table.ScoreTable;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.TestDatabase;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.fertcast.evaluation.api.ForecastsResource;
import org.fertcast.evaluation.api.ScoresResource;
import org.fertcast.evaluation.api.Selection;
import org.fertcast.evaluation.dashboard.AccuracyResource;
import org.fertcast.evaluation.dashboard.PopulationsResource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks that the API's answers from precomputed summaries equal what the library computes from the single forecasts
 * and their scores, and that the service reads neither of those to answer.
 */
class SummariesTest {
    private static TestRun run;
    private static TestService service;

    /**
     * Stores the forecasts and backtests of a data release whose populations have histories of different lengths, so
     * that the origins and horizons at which all methods have a backtest differ between populations.
     */
    @BeforeAll
    static void storeARun() {
        List<Population> all = SimulatedData.release(3, 24, 9).populations();
        int last = all.get(0).lastYear();
        Release data = new Release(List.of(
                        all.get(0),
                        all.get(1).within(new Range(last - 12, last), null),
                        all.get(2).within(new Range(last - 3, last), null)))
                .with(Supplements.NONE.withHierarchy(Hierarchy.of(
                        all.get(0).code(), List.of(all.get(1).code(), all.get(2).code()))));
        run = new TestRun("run", 1, null, data).plan(10, "rw", "freeze-slope", "lee-carter");
        TestService.empty().receive(run.events());
        service = TestService.restarted();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "rw", "freeze-slope", "rw,freeze-slope", "lee-carter,rw", "freeze-slope,hu"})
    void theAveragesOfAnyMethodsAreThoseOfTheCommand(String methods) {
        Set<String> averages = Set.copyOf(Averages.POPULATIONS);
        Table expected = ScoreTable.of(
                run.cards(), new ScoreTable.Filter(Selection.list(methods), averages, Set.of(), Set.of(), 7, null));
        TestDatabase.execute("alter table score rename column data to hidden");
        try {
            assertThat(TestService.restarted()
                            .csv(
                                    ScoresResource.class,
                                    "scores",
                                    "population=ALL,ALL_WEIGHTED&horizon=7&method=" + methods))
                    .isEqualTo(TestService.text(expected))
                    .contains("ALL_WEIGHTED,births,7,skill");
        } finally {
            TestDatabase.execute("alter table score rename column hidden to data");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw,freeze-slope,lee-carter", "freeze-slope"})
    void eachPopulationsAccuracyIsThatOfItsScores(String methods) {
        Scores scores = Scores.of(run.cards(), Selection.list(methods), Measure.ASFR, null, 30, null);
        String query = "measure=asfr&method=" + methods;
        JsonNode rows = service.json(AccuracyResource.class, "accuracy", query).get("rows");

        assertThat(rows).hasSizeGreaterThan(10).allSatisfy(row -> {
            for (String metric : List.of("mafe", "skill", "coverage80", "wis")) {
                Scores.Score expected = scores.get(
                                row.get("method").asText(),
                                row.get("population").asText(),
                                row.get("horizon").asInt(),
                                metric)
                        .orElseThrow();
                assertThat(row.get(metric).asDouble()).isCloseTo(expected.value(), within(1e-8));
                assertThat(row.get("n").asLong()).isEqualTo(expected.count());
            }
        });
        assertThat(service.json(
                                AccuracyResource.class,
                                "accuracy",
                                query + "&population="
                                        + String.join(",", run.data().codes()))
                        .get("rows"))
                .isEqualTo(rows);
    }

    @Test
    void theOverviewAndThePartsHaveTheForecastsNumbers() {
        String whole = run.data().codes().get(0);
        String query = "method=rw&year=" + (run.data().get(whole).lastYear() + 5);
        JsonNode forecasts = service.json(ForecastsResource.class, "forecasts", query + "&measure=tfr")
                .get("rows");

        JsonNode overview =
                service.json(PopulationsResource.class, "overview", query).get("rows");
        JsonNode parts = service.json(PopulationsResource.class, "parts", query + "&whole=" + whole)
                .get("rows");

        assertThat(overview.findValues("tfr_hi80")).hasSize(3).isEqualTo(forecasts.findValues("hi80"));
        assertThat(parts.findValues("tfr")).isEqualTo(forecasts.findValues("point"));
        assertThat(parts.get(0).get("tfr_ratio").asDouble()).isOne();
    }

    @Test
    void theOverviewIsSearchedSortedAndCutOnTheServer() {
        JsonNode all = service.json(PopulationsResource.class, "overview", "method=rw&sort=-last_tfr")
                .get("rows");
        JsonNode page =
                service.json(PopulationsResource.class, "overview", "method=rw&sort=-last_tfr&offset=1&limit=1");
        String code = run.data().codes().get(2);

        assertThat(all.findValues("last_tfr")).map(JsonNode::asDouble).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(page.get("rows")).containsExactly(all.get(1));
        assertThat(page.get("total").asInt()).isEqualTo(3);
        assertThat(service.json(
                                PopulationsResource.class,
                                "overview",
                                "method=rw&search=" + code.toLowerCase(Locale.ROOT))
                        .findValuesAsText("population"))
                .containsExactly(code);
        assertThatThrownBy(() -> service.json(PopulationsResource.class, "overview", "sort=size"))
                .hasMessageContaining("no column 'size'");
    }
}

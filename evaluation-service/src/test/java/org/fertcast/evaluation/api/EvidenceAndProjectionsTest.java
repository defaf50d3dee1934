package org.fertcast.evaluation.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.demography.table.MovementTable;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.fertcast.evaluation.dashboard.BirthsResource;
import org.fertcast.evaluation.report.ReportResource;
import org.fertcast.events.Event;
import org.fertcast.events.OutsideForecastPublished;
import org.fertcast.events.ProjectionJson;
import org.fertcast.events.ProjectionSaved;
import org.fertcast.support.http.Answers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Follows one population through four releases. The first has rates, the second adds 15 months of total births, the
 * third has 18 months and a forecast under a user's targets, and the fourth has the rates of later years.
 */
class EvidenceAndProjectionsTest {
    private static final Release LATER = SimulatedData.release(1, 40, 3);
    private static final Release RATES = TestRun.earlier(LATER, 4);
    private static final Population POPULATION = RATES.populations().get(0);
    private static final int ORIGIN = POPULATION.lastYear();
    private static final Specification PLAIN = Specification.of(Methods.preferred());
    private static final Specification WITH_EVIDENCE = PLAIN.with(Conditions.DEFAULT.with(Evidence.ALL));

    private static TestService service;
    private static TestRun monthly;

    @BeforeAll
    static void storeFourReleases() {
        TestRun first = new TestRun("rates", 1, null, RATES).plan(1, "ensemble", "freeze-slope");
        TestRun second = new TestRun("march", 2, first, withTotals(15))
                .plan(0, "ensemble")
                .add(WITH_EVIDENCE, POPULATION, ORIGIN, null);
        monthly = new TestRun("june", 3, second, withTotals(18))
                .plan(1, "ensemble", "rw")
                .add(WITH_EVIDENCE, POPULATION, ORIGIN, null);
        List<Event> saved = new ArrayList<>();
        for (int version = 1; version <= 2; version++) {
            monthly.add(targeted(version), POPULATION, ORIGIN, version);
            saved.add(new ProjectionSaved(
                    "simulated",
                    3,
                    "main",
                    version,
                    POPULATION.code(),
                    Instant.EPOCH,
                    "<b>Round " + version,
                    definition(version)));
        }
        service = TestService.empty()
                .receive(first.events())
                .receive(second.events())
                .receive(monthly.events());
        service.receive(monthly.fits())
                .receive(saved)
                .receive(new TestRun("later", 4, monthly, LATER)
                        .plan(0, "ensemble")
                        .events());
    }

    @Test
    void theCurrentForecastHasTheEvidenceAndOneFromAStatedOriginHasNone() {
        assertThat(forecasts("")).isEqualTo(command(WITH_EVIDENCE)).isNotEqualTo(command(PLAIN));
        assertThat(forecasts("origin=" + ORIGIN))
                .isEqualTo(forecasts("evidence=0"))
                .isEqualTo(command(PLAIN));
        assertThat(forecasts("evidence=all&origin=" + ORIGIN)).isEqualTo(command(WITH_EVIDENCE));
    }

    @Test
    void estimatedYearsAreToldFromForecastOnes() {
        JsonNode answer =
                service.json(ForecastsResource.class, "forecasts", "release=june&measure=tfr&horizon=3&status=true");

        assertThat(answer.get("rows").findValuesAsText("status"))
                .containsExactly("estimated", "partly-estimated", "forecast");
        assertThat(answer.at("/known/0/dataThrough").asText()).isEqualTo((ORIGIN + 2) + "-06");
        assertThat(service.csv(
                                ObservationsResource.class,
                                "observations",
                                "release=june&totals=true&year=" + (ORIGIN + 2))
                        .lines())
                .hasSize(7);
    }

    @Test
    void theStatusIsThatOfTheCommandWithASavedProjectionsVersion() {
        ForecastTable.Filter tfr = new ForecastTable.Filter(Set.of(Measure.TFR), 30, null, null);

        assertThat(forecasts("status=true"))
                .isEqualTo(TestService.text(ForecastTable.withStatus(forecast(WITH_EVIDENCE), tfr, null)));
        assertThat(forecasts("status=true&method=main"))
                .isEqualTo(TestService.text(ForecastTable.withStatus(forecast(targeted(2)), tfr, 2)))
                .contains(",estimated," + (ORIGIN + 2) + "-06,2");
    }

    @Test
    void monthlyBirthsStandBesideTheBandOfTheForecastThatHadNotSeenThem() {
        JsonNode rows = service.json(BirthsResource.class, "monthly", "release=june&population=" + POPULATION.code())
                .get("rows");
        double year = forecast(PLAIN).bands(Measure.BIRTHS).orElseThrow().at(ORIGIN + 1)[0];

        assertThat(rows)
                .filteredOn(
                        row -> row.get("births").isNumber() && row.get("lo80").isNumber())
                .hasSize(18);
        assertThat(IntStream.range(24, 36)
                        .mapToDouble(month -> rows.get(month).get("point").asDouble())
                        .sum())
                .isCloseTo(year, within(year / 1000));
    }

    @Test
    void whatWasNotComputedIsRefusedUnlessItWouldChangeNothing() {
        assertThatThrownBy(() -> forecasts("evidence=6"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--evidence 6");
        assertThatThrownBy(() -> forecasts("evidence=24&origin=" + (ORIGIN - 1)))
                .hasMessageContaining("backtest-evidence=24");
        assertThatThrownBy(() -> forecasts("migration=none")).hasMessageContaining("has migration=recent");
        assertThatThrownBy(() -> forecasts("method=main&evidence=0")).hasMessageContaining("all the evidence");
        assertThatThrownBy(() -> forecasts("method=mian")).hasMessageContaining("the projections main");
        assertThat(forecasts("method=rw&evidence=6&migration=recent")).isEqualTo(forecasts("method=rw"));
    }

    @Test
    void aWarningReachesTheReaderOfCsvAndOfExports() {
        String query = "release=rates&method=freeze-slope";

        assertThat(service.call(ForecastsResource.class, "forecasts", query, Answers.CSV, "")
                        .getHeaderString("Fertcast-Warning"))
                .contains("by freeze-slope: ", "band");
        assertThat(service.call(ExportsResource.class, "export", query + "&format=wide", Answers.CSV, "")
                        .getHeaderString("Fertcast-Warning"))
                .contains("band");
        assertThat(service.json(ForecastsResource.class, "forecasts", query + "&measure=tfr&horizon=50")
                        .get("warnings")
                        .toString())
                .contains("band", "reach 30 years");
    }

    @Test
    void aWarningHasItsCodeInJsonAndInHeaders() {
        String query = "release=rates&method=freeze-slope";

        assertThat(service.json(ForecastsResource.class, "forecasts", query + "&measure=tfr")
                        .get("notices"))
                .anySatisfy(notice -> {
                    assertThat(notice.get("code").asText()).isEqualTo("freeze-slope-narrow-bands");
                    assertThat(notice.get("severity").asText()).isEqualTo("warning");
                    assertThat(notice.get("methods").toString()).isEqualTo("[\"freeze-slope\"]");
                    assertThat(notice.get("populations")).isNotEmpty();
                });
        assertThat(service.call(ExportsResource.class, "export", query + "&format=wide", Answers.CSV, "")
                        .getHeaderString("Fertcast-Warning-Codes"))
                .contains("freeze-slope-narrow-bands");
    }

    @Test
    void womenAndGroupsOfAgesAreServedAndScored() {
        JsonNode rows = service.json(
                        ForecastsResource.class,
                        "forecasts",
                        "release=june&measure=women,births_by_age&width=5&horizon=1&ages=20-29")
                .get("rows");

        assertThat(rows.findValuesAsText("age")).containsExactly("20", "25", "20", "25");
        assertThat(service.csv(ScoresResource.class, "scores", "release=june&measure=women&metric=mafe"))
                .contains("ensemble,ALL,women,1,mafe");
        assertThat(service.json(BirthsResource.class, "change", "release=june&population=" + POPULATION.code())
                        .get("rows"))
                .hasSize(30)
                .allSatisfy(row -> assertThat(row.get("fertility").asDouble()
                                + row.get("women").asDouble())
                        .isCloseTo(row.get("change").asDouble(), within(1e-3)));
    }

    @Test
    void theRecordHasOneForecastForEachOriginUnlessTheMonthlyOnesAreAskedFor() {
        String query = "issued=true&measure=tfr&origin=" + ORIGIN;

        assertThat(service.json(ForecastsResource.class, "forecasts", query)
                        .get("issued")
                        .findValuesAsText("release"))
                .containsExactly("rates");
        assertThat(service.json(ForecastsResource.class, "forecasts", query + "&evidence=all")
                        .get("issued")
                        .findValuesAsText("release"))
                .containsExactly("rates", "march", "june");
    }

    @Test
    void monthlyForecastsAreScoredByHowFarAheadTheyReallyWere() {
        JsonNode rows = service.json(
                        ScoresResource.class,
                        "scores",
                        "issued=true&evidence=all&measure=tfr&metric=mfe&horizon=1&population=ALL")
                .get("rows");

        assertThat(rows.findValuesAsText("months_ahead")).containsExactly("6", "9", "12");
        double error = LATER.get(POPULATION.code()).schedule(ORIGIN + 2).tfr()
                - forecast(WITH_EVIDENCE).bands(Measure.TFR).orElseThrow().at(ORIGIN + 2)[0];
        assertThat(rows.get(0).get("value").asDouble()).isCloseTo(error, within(1e-6));
    }

    @Test
    void aMovementSaysWhyAndKeepsItsColumns() {
        assertThat(service.json(MovementsResource.class, "movements", "release=june")
                        .at("/why/0/causes")
                        .toString())
                .isEqualTo("[\"totals\"]");
        assertThat(service.json(MovementsResource.class, "movements", "release=june&evidence=0")
                        .at("/why/0/causes"))
                .isEmpty();
        assertThat(service.csv(MovementsResource.class, "movements", "release=later")
                        .lines()
                        .findFirst())
                .contains(String.join(",", MovementTable.COLUMNS));
        assertThat(service.csv(MovementsResource.class, "movements", "release=later&why=true"))
                .contains(",why\n", "rates");
    }

    @Test
    void theNewestVersionOfAProjectionItsPreviewAndTheCommandAgree() {
        Response preview =
                service.call(PreviewResource.class, "preview", "release=june&measure=tfr", Answers.CSV, definition(2));
        JsonNode target = TestService.json(service.call(
                        PreviewResource.class, "preview", "release=june", "application/json", definition(2)))
                .at("/targets/0");

        assertThat(forecasts("method=main")).isEqualTo(command(targeted(2))).isEqualTo(TestService.text(preview));
        assertThat(target.get("below").asDouble()).isBetween(0.0, 1.0);
        assertThat(target.get("sentence").asText()).contains("%");
        assertThat(service.csv(ExportsResource.class, "export", "release=june&method=main&format=hubverse&measure=tfr"))
                .contains("main");
    }

    @Test
    void eachVersionOfAProjectionIsScoredBesideTheEnsemble() {
        JsonNode rows = service.json(
                        ScoresResource.class,
                        "scores",
                        "method=main&measure=tfr&metric=mafe&population=ALL&year=" + (ORIGIN + 4))
                .get("rows");

        assertThat(rows)
                .map(row -> row.get("method").asText() + row.get("version") + "/" + row.get("months_ahead"))
                .containsExactly("ensemble1/30", "main1/30", "ensemble2/30", "main2/30");
        assertThat(rows.get(0).get("value")).isEqualTo(rows.get(2).get("value"));
        assertThat(rows.get(1).get("value")).isNotEqualTo(rows.get(3).get("value"));
    }

    @Test
    void anOutsideForecastIsScoredBesideTheBacktestFromItsOriginOrNamedAsLeftOut() {
        double truth = POPULATION.schedule(ORIGIN).tfr();
        List<OutsideForecastPublished.Value> values =
                List.of(new OutsideForecastPublished.Value(ORIGIN, truth + 0.25, null, null, null, null));
        service.receive(List.of(
                new OutsideForecastPublished(
                        "simulated", 5, "Simulated office", POPULATION.code(), Integer.toString(ORIGIN), values),
                new OutsideForecastPublished(
                        "simulated", 5, "Simulated office", POPULATION.code(), Integer.toString(ORIGIN - 9), values)));

        JsonNode answer = service.json(OutsideScoresResource.class, "scores", "release=june");

        assertThat(answer.at("/rows/0/n").asInt()).isOne();
        assertThat(answer.at("/rows/0/bias").asDouble()).isCloseTo(-0.25, within(1e-9));
        assertThat(answer.at("/rows/0/ensemble_error").asDouble())
                .isCloseTo(
                        service.json(
                                        ScoresResource.class,
                                        "scores",
                                        "release=june&method=ensemble&measure=tfr&metric=mafe")
                                .at("/rows/0/value")
                                .asDouble(),
                        within(1e-6));
        assertThat(answer.get("warnings").toString()).contains("real time", "from " + (ORIGIN - 10));
    }

    @Test
    void aReportHasTheReasonAsTextAndSaysWhatTheLastRoundWas() {
        Function<String, String> report = query -> (String) service.call(
                        ReportResource.class, "report", query + "&population=" + POPULATION.code(), "text/html", "")
                .getEntity();

        assertThat(report.apply("release=june&method=main"))
                .contains("&lt;b&gt;Round 2", "is version 1 of this projection", "<svg")
                .doesNotContain("<b>Round");
        assertThat(report.apply("release=june")).contains("The change comes from: new totals.", "release=june");
        assertThat(report.apply("release=later")).contains("in real time");
        assertThatThrownBy(() -> report.apply("release=june&horizon=31")).hasMessageContaining("reaches 30 years");
    }

    @Test
    void aReportIsOfTheVersionThatItNames() {
        String query = "release=june&method=main&population=" + POPULATION.code();
        Response first = service.call(ReportResource.class, "report", query + "&version=1", "text/html", "");

        assertThat((String) first.getEntity())
                .contains("“main”, version 1", "TFR 1.5 in", "Round 1", "version=1")
                .doesNotContain("TFR 1.6 in");
        assertThat(first.getHeaderString("Content-Disposition")).contains("main-version-1.html");
        assertThat(report(query)).contains("“main”, version 2", "TFR 1.6 in", "version=2");
        assertThatThrownBy(() -> report(query + "&version=3")).hasMessageContaining("versions there are: 1, 2");
        assertThatThrownBy(() -> report(query.replace("main", "rw") + "&version=1"))
                .hasMessageContaining("no projection of that name");
    }

    @Test
    void aReportCountsTheIssuedCasesThatTheScoresCount() {
        int cases = service
                .json(
                        ScoresResource.class,
                        "scores",
                        "issued=true&evidence=all&measure=tfr&metric=mafe&horizon=2&population=ALL")
                .get("rows")
                .findValues("n")
                .stream()
                .mapToInt(JsonNode::asInt)
                .sum();
        String record = report("release=later&population=" + POPULATION.code()).split("in real time", 2)[1];

        assertThat(cases).isEqualTo(6);
        assertThat(record.replaceAll("(<[^>]*>|\\s)+", " ")).contains("1 to 2 " + cases + " ");
    }

    @Test
    void aPreviewCanDropATargetThatTheTotalsRuleOutAsASavedProjectionDoes() {
        String contradicted = definition(2).replace("{\"tfr\": {", "{\"tfr\": {\"" + (ORIGIN + 1) + "\": 5, ");
        String query = "release=june&measure=tfr";

        Response dropped =
                service.call(PreviewResource.class, "preview", query + "&contradicted=drop", Answers.CSV, contradicted);

        assertThat(TestService.text(dropped)).isEqualTo(command(targeted(2)));
        assertThat(dropped.getHeaderString("Fertcast-Warning")).contains("TFR 5 in " + (ORIGIN + 1));
        assertThatThrownBy(() -> service.call(PreviewResource.class, "preview", query, Answers.CSV, contradicted))
                .hasMessageContaining("contradicts the totals");
    }

    private static String report(String query) {
        return (String) service.call(ReportResource.class, "report", query, "text/html", "")
                .getEntity();
    }

    /**
     * Returns the release with monthly totals, which spread each year's true births evenly over its months and start
     * five years before the origin.
     */
    private static Release withTotals(int monthsAfterOrigin) {
        Population truth = LATER.get(POPULATION.code());
        List<Total> totals = IntStream.range(-60, monthsAfterOrigin)
                .mapToObj(month -> YearMonth.of(ORIGIN + 1, 1).plusMonths(month))
                .map(month -> new Total(
                        month.getYear(),
                        month.getMonthValue(),
                        Total.Kind.BIRTHS,
                        truth.schedule(month.getYear()).totalBirths() * month.lengthOfMonth() / month.lengthOfYear()))
                .toList();
        return RATES.with(Supplements.NONE.withTotals(Map.of(POPULATION.code(), new TotalSeries(totals))));
    }

    private static String definition(int version) {
        return "{\"name\": \"main\", \"population\": \"%s\", \"targets\": {\"tfr\": {\"%d\": 1.%d}}}"
                .formatted(POPULATION.code(), ORIGIN + 20, 4 + version);
    }

    private static Specification targeted(int version) {
        return PLAIN.with(WITH_EVIDENCE.conditions().withProjection(ProjectionJson.parse(definition(version))));
    }

    private static Forecast forecast(Specification specification) {
        return Projector.project(new Fitting(monthly.data()).fit(specification, POPULATION.code(), ORIGIN), 30);
    }

    private static String command(Specification specification) {
        return TestService.text(ForecastTable.of(
                Stream.of(forecast(specification)), new ForecastTable.Filter(Set.of(Measure.TFR), 30, null, null)));
    }

    private static String forecasts(String query) {
        return service.csv(ForecastsResource.class, "forecasts", "release=june&measure=tfr&" + query);
    }
}

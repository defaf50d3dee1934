package org.fertcast.demography.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fertcast.demography.pipeline.Offices.ORIGIN;
import static org.fertcast.demography.pipeline.Offices.job;
import static org.fertcast.demography.pipeline.Offices.point;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.scenario.MomentPaths;
import org.fertcast.demography.scenario.Scenario;
import org.fertcast.demography.scenario.ScenarioResult;
import org.fertcast.demography.scenario.Variants;
import org.fertcast.demography.table.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks that a scenario (a deterministic calculation from a user's assumptions) uses the same observed years and the
 * same future numbers of women as the forecast of the same population.
 */
class ScenarioBasisTest {
    private static final Release RELEASE = withTotals();
    private static final Forecaster LAND = new Forecaster(RELEASE);

    @ParameterizedTest
    @ValueSource(strings = {"Land", "Valley"})
    void knownYearsStayAndLaterBirthsComeFromTheForecastsWomen(String code) {
        Forecast forecast = LAND.forecast(job(code), 30);
        ScenarioResult scenario = ScenarioResult.of(scenario(code, Map.of(ORIGIN + 12, 2.1)), RELEASE, null);

        for (int year : List.of(ORIGIN + 1, ORIGIN + 2)) {
            assertThat(values(scenario, "births", year)[0])
                    .isCloseTo(point(forecast, Measure.BIRTHS, year), withinPercentage(1e-6));
        }
        double start = point(forecast, Measure.TFR, ORIGIN + 2);
        assertThat(values(scenario, "tfr", ORIGIN + 7)[0]).isCloseTo((start + 2.1) / 2, withinPercentage(1e-3));
        assertThat(values(scenario, "births", ORIGIN + 10)[0])
                .isCloseTo(
                        Vectors.dot(values(scenario, "asfr", ORIGIN + 10), forecast.central(Measure.WOMEN)[9]),
                        withinPercentage(1e-6));
    }

    @Test
    void anAssumptionForAKnownYearIsNamedAsUnusedAndOneForAPartlyKnownYearHolds() {
        ScenarioResult scenario =
                ScenarioResult.of(scenario("Land", Map.of(ORIGIN + 1, 2.5, ORIGIN + 2, 1.7)), RELEASE, null);

        assertThat(values(scenario, "births", ORIGIN + 1)[0]).isCloseTo(knownBirths(), withinPercentage(0.01));
        assertThat(values(scenario, "tfr", ORIGIN + 2)[0]).isCloseTo(1.7, withinPercentage(1e-3));
        assertThat(scenario.notices())
                .filteredOn(notice -> notice.is(ForecastNotice.SCENARIO_YEAR_KNOWN))
                .containsExactly(ForecastNotice.SCENARIO_YEAR_KNOWN.with("moments.tfr", ORIGIN + 1));
    }

    @Test
    void withoutEvidenceTheAssumptionsSetOutFromTheOrigin() {
        ScenarioResult scenario = ScenarioResult.of(
                scenario("Land", Map.of(ORIGIN + 1, 2.5)),
                LAND,
                ScenarioResult.specification(Evidence.NONE, Migration.RECENT));

        assertThat(values(scenario, "tfr", ORIGIN + 1)[0]).isCloseTo(2.5, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Land", "Valley"})
    void knownYearsAreThoseOfTheForecastWithTheSameAgesYearsAndSeed(String code) {
        Specification narrow = Specification.of(
                        ScenarioResult.method(), Map.of(), new Range(18, 42), new Range(ORIGIN - 14, ORIGIN), 7)
                .with(job(code).specification().conditions());

        Forecast forecast = LAND.forecast(new Job(narrow, code, ORIGIN), 30);
        ScenarioResult scenario = ScenarioResult.of(scenario(code, Map.of(ORIGIN + 12, 2.1)), LAND, narrow);

        assertThat(values(scenario, "asfr", ORIGIN + 2))
                .hasSize(25)
                .containsExactly(forecast.central(Measure.ASFR)[1], within(1e-6));
        assertThat(values(scenario, "births", ORIGIN + 2)[0])
                .isCloseTo(point(forecast, Measure.BIRTHS, ORIGIN + 2), withinPercentage(1e-6));
    }

    @Test
    void anOriginOutsideTheFittingYearsIsRefused() {
        Specification early =
                Specification.of(ScenarioResult.method(), Map.of(), null, new Range(ORIGIN - 14, ORIGIN - 1), 1);

        assertThatThrownBy(() -> ScenarioResult.of(scenario("Land", null), LAND, early))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("outside the fitting years");
    }

    @Test
    void aHorizonWithinTheKnownYearsGivesJustThose() {
        Scenario oneYear =
                new Scenario(null, "Land", null, 1, null, null, null, null, new Variants(null, null, null), null);

        assertThat(ScenarioResult.of(oneYear, RELEASE, null).startingYear()).isEqualTo(ORIGIN + 2);
        assertThat(values(ScenarioResult.of(oneYear, RELEASE, null), "tfr", ORIGIN + 2))
                .isEmpty();
        assertThat(values(ScenarioResult.of(oneYear, RELEASE, null), "tfr", ORIGIN + 1))
                .hasSize(3)
                .containsOnly(values(ScenarioResult.of(scenario("Land", null), RELEASE, null), "tfr", ORIGIN + 1)[0]);
    }

    private static double knownBirths() {
        return 0.97 * Offices.land().get("Land").schedule(ORIGIN).totalBirths();
    }

    /** Returns the simulated test country with observed monthly births that run 18 months past the forecast origin. */
    private static Release withTotals() {
        Release land = Offices.land();
        double known = knownBirths();
        List<Total> months = new ArrayList<>();
        for (YearMonth month = YearMonth.of(ORIGIN - 5, 1);
                !month.isAfter(YearMonth.of(ORIGIN + 2, 6));
                month = month.plusMonths(1)) {
            double births = month.getYear() > ORIGIN
                    ? known
                    : land.get("Land").schedule(month.getYear()).totalBirths();
            months.add(new Total(
                    month.getYear(),
                    month.getMonthValue(),
                    Total.Kind.BIRTHS,
                    births * month.lengthOfMonth() / month.lengthOfYear(),
                    0));
        }
        return land.with(land.supplements().withTotals(Map.of("Land", new TotalSeries(months))));
    }

    private static Scenario scenario(String code, Map<Integer, Double> tfr) {
        return new Scenario(
                null, code, null, null, new MomentPaths(null, tfr, null, null), null, null, null, null, null);
    }

    private static double[] values(ScenarioResult result, String measure, int year) {
        return result.table()
                .rows()
                .map(Row::cells)
                .filter(cells -> cells.get(4).equals(measure) && cells.get(5).equals(year))
                .mapToDouble(cells -> (Double) cells.get(7))
                .toArray();
    }
}

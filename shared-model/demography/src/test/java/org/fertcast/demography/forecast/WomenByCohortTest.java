package org.fertcast.demography.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.Places;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.demography.table.BirthsChangeTable;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.demography.table.Row;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class WomenByCohortTest {
    private static final int ORIGIN = 2020;
    private static final Range YEARS = new Range(1981, ORIGIN);
    private static final Population EVEN = Places.exact(YEARS, (year, age) -> 2000, Places::bell);

    private static final Population SIMULATED =
            SimulatedData.release(1, 71, 3).populations().get(0);

    @Test
    void theOlderAgesAloneKeepTheirWomen() {
        Forecast older = forecast(EVEN, new Range(35, 49), null, Migration.RECENT);
        double expected = IntStream.rangeClosed(35, 49)
                .mapToDouble(age -> 2000 * Fixtures.bell(age))
                .sum();

        for (int year : new int[] {2021, 2040, 2050}) {
            assertThat(births(older, year)).isCloseTo(expected, within(1e-6));
        }
    }

    @Test
    void chosenAgesAndYearsChangeNeitherWomenNorCohorts() {
        Forecast all = forecast(SIMULATED, null, null, Migration.RECENT);
        Forecast fewYears = forecast(SIMULATED, null, new Range(2016, ORIGIN), Migration.RECENT);
        Forecast fewAges = forecast(SIMULATED, new Range(20, 29), null, Migration.RECENT);

        assertThat(fewYears.central(Measure.WOMEN)).isDeepEqualTo(all.central(Measure.WOMEN));
        assertThat(fewYears.bands(Measure.CFR).orElseThrow().years())
                .isEqualTo(all.bands(Measure.CFR).orElseThrow().years());
        assertThat(fewAges.central(Measure.WOMEN)[29])
                .containsExactly(Arrays.copyOfRange(all.central(Measure.WOMEN)[29], 8, 18), within(1e-6));
    }

    @Test
    void birthsBeforeTheDataAreGuessedFromTheWomenAndFlagged() {
        Forecast known =
                forecast(Places.exact(YEARS, WomenByCohortTest::growing, Places::bell), null, null, Migration.RECENT);
        Forecast guessed = forecast(
                Places.exact(new Range(2016, ORIGIN), WomenByCohortTest::growing, Places::bell),
                null,
                null,
                Migration.RECENT);

        assertThat(births(guessed, 2050)).isCloseTo(births(known, 2050), withinPercentage(2));
        assertThat(guessed.provenance().warning()).contains("births before 2016", "guessed");
        assertThat(known.provenance().warning()).doesNotContain("guessed");
    }

    @Test
    void steadyMigrationGoesOnAndThenFades() {
        Population city = Places.exact(YEARS, WomenByCohortTest::city, Places::bell);
        double[][] recent = forecast(city, null, null, Migration.RECENT).central(Measure.WOMEN);
        double[][] closed = forecast(city, null, null, Migration.NONE).central(Measure.WOMEN);

        assertThat(recent[4]).containsExactly(city.schedule(ORIGIN).exposure(), within(0.01));
        assertThat(closed[9][30 - 15]).isCloseTo(5000, within(1e-9));
        assertThat(recent[29][25 - 15] / recent[28][24 - 15]).isBetween(1.01, 1.02);
    }

    @Test
    void aCensusStepOrAShortWaveIsNotCarriedOn() {
        for (int start : new int[] {2012, 2019, ORIGIN}) {
            for (int length : new int[] {1, 2}) {
                Population stepped = Places.exact(
                        YEARS,
                        (year, age) -> 5000 * Math.pow(1.06, Math.max(0, Math.min(length, year - start + 1))),
                        Places::bell);

                double[][] women =
                        forecast(stepped, null, null, Migration.RECENT).central(Measure.WOMEN);

                assertThat(women[9][35 - 15])
                        .as("%d years from %d", length, start)
                        .isCloseTo(stepped.schedule(ORIGIN).exposure()[25 - 15], withinPercentage(0.5));
            }
        }
    }

    @Test
    void chanceInASmallPlaceIsShrunkAway() {
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(4L);
        double[][] women = new double[20][35];
        for (int t = 0; t < women.length; t++) {
            for (int x = 0; x < 35; x++) {
                women[t][x] = t == 0 || x == 0 ? 40 : women[t - 1][x - 1] * Math.exp(0.2 * (random.nextDouble() - 0.5));
            }
        }

        CohortRatios ratios = CohortRatios.of(women, 15, 1).orElseThrow();

        // The log of a cohort's yearly change in size is pure noise here, with a standard deviation of 0.058. Its
        // estimate at each age, a weighted mean over the years, would have a standard deviation of 0.018 if it were not
        // smoothed over the ages.
        assertThat(Math.sqrt(StatUtils.sumSq(ratios.logRatios()) / 34)).isLessThan(0.008);
        assertThat(ratios.own()).isCloseTo(0.058, within(0.008));
    }

    @Test
    void fiveYearGroupsAreFollowedOverFiveYears() {
        AgeGroups groups = AgeGroups.even(15, 5, 7);
        DoubleBinaryOperator shrinking = (year, age) -> 5000 * Math.pow(0.99, age - 15);
        Population grouped = Population.of(
                "A", new LexisTable(grouped(groups, Places::bell, 5), null, grouped(groups, shrinking, 1)));

        Bands women = forecast(grouped, null, null, Migration.RECENT)
                .bandsByAge(Measure.WOMEN, 5, null, 5)
                .orElseThrow();

        assertThat(women.at(2025, 30)[0]).isCloseTo(grouped.schedule(ORIGIN).exposure()[3], withinPercentage(0.1));
    }

    @Test
    void theWomensErrorIsInTheBandsOfBirthsAsLargeAsStated() {
        Forecast forecast =
                forecast(Places.exact(YEARS, WomenByCohortTest::city, Places::bell), null, null, Migration.RECENT);
        WomenByCohort women = People.of(forecast).byCohort().orElseThrow();
        double[] logs = forecast.paths(Measure.BIRTHS_BY_AGE, 4000)
                .mapToDouble(path -> Math.log(Arrays.stream(path[9]).sum()))
                .toArray();
        double[] band = forecast.bands(Measure.BIRTHS).orElseThrow().at(2030);

        assertThat(Math.sqrt(StatUtils.variance(logs))).isCloseTo(women.logDeviation(10), withinPercentage(6));
        assertThat(Math.log(band[8] / band[1]) / 3.92).isCloseTo(women.logDeviation(10), withinPercentage(6));
        Forecast closed = forecast(EVEN, null, null, Migration.NONE);
        assertThat(closed.bands(Measure.BIRTHS).orElseThrow().at(2030))
                .containsOnly(new double[] {births(closed, 2030)}, within(1e-4));
    }

    @Test
    void knownWomenAreScaledAndTheirErrorStartsAfterThem() {
        Forecast plain = forecast(EVEN, null, null, Migration.RECENT);
        Parameters jumpOff = JumpOff.withKnownWomen(plain.jumpOff(), new double[] {1.01, 1.02});
        Forecast known = Forecast.of(plain.provenance(), plain.definition(), plain.distribution(), jumpOff);

        assertThat(known.bands(Measure.BIRTHS).orElseThrow().at(2021))
                .containsOnly(new double[] {1.01 * births(plain, 2021)}, within(1e-4));
        assertThat(known.paths(Measure.WOMEN, 1).toList().get(0)[1]).containsOnly(new double[] {2040}, within(1e-6));
        assertThat(births(known, 2050)).isCloseTo(1.02 * births(plain, 2050), within(1e-6));
        assertThat(People.of(known).byCohort().orElseThrow().logDeviation(7))
                .isCloseTo(People.of(plain).byCohort().orElseThrow().logDeviation(5), within(1e-12));
    }

    @Test
    void unsteadyMigrationInThePastWidensTheBands() {
        DoubleBinaryOperator swinging = (year, age) -> 5000 * Math.exp(0.08 * Math.sin(year / 2.5));

        assertThat(logDeviation(Places.exact(YEARS, swinging, Places::bell))).isGreaterThan(3 * logDeviation(EVEN));
    }

    @Test
    void groupsHaveTheQuantilesOfTheirOwnPaths() {
        Forecast forecast = forecast(SIMULATED, null, null, Migration.RECENT);
        for (Measure measure : List.of(Measure.ASFR, Measure.WOMEN, Measure.BIRTHS_BY_AGE)) {
            double[] grouped = forecast.paths(measure, Forecast.PATHS)
                    .mapToDouble(path -> Arrays.stream(path[2], 13, 18).sum() / (measure == Measure.ASFR ? 5 : 1))
                    .toArray();

            Bands bands = forecast.bandsByAge(measure, 3, null, 5).orElseThrow();

            assertThat(bands.at(2023, 25)[8]).isCloseTo(SampleQuantiles.of(grouped, 0.975), withinPercentage(1e-9));
            assertThat(bands.ages()).startsWith(measure == Measure.WOMEN ? 12 : 10, 15, 20);
        }
    }

    @Test
    void theNewMeasuresArePrintedOnlyWhenAskedFor() {
        Forecast forecast = forecast(SIMULATED, null, null, Migration.RECENT);

        assertThat(rows(forecast, Set.of(), 1).map(row -> row.cells().get(3)).distinct())
                .containsExactly("asfr", "tfr", "mab", "births", "cohort_asfr", "cfr");
        assertThat(rows(forecast, Set.of(Measure.BIRTHS_BY_AGE), 5)
                        .mapToDouble(row -> number(row, 6))
                        .sum())
                .isCloseTo(births(forecast, 2021), within(1e-6));
        assertThat(5
                        * rows(forecast, Set.of(Measure.ASFR), 5)
                                .mapToDouble(row -> number(row, 6))
                                .sum())
                .isCloseTo(forecast.bands(Measure.TFR).orElseThrow().at(2021)[0], within(1e-12));
    }

    @Test
    void withoutWomenTheReasonIsGiven() {
        Forecast forecast =
                forecast(Population.of("A", LexisTable.ofRates(EVEN.rates())), null, null, Migration.RECENT);

        assertThat(rows(forecast, Set.of(Measure.WOMEN, Measure.BIRTHS), 1)).isEmpty();
        assertThat(forecast.whyMissing(Measure.BIRTHS).orElseThrow()).contains("needs women by age", "exposures");
        assertThat(forecast.whyMissing(Measure.TFR)).isEmpty();
    }

    @Test
    void theChangeInBirthsIsSplitWithNothingLeftOver() {
        Forecast drifting = Fixtures.forecast(SIMULATED, "rw-drift", ORIGIN);
        Row row = BirthsChangeTable.of(drifting, SIMULATED, 10).rows().toList().get(9);
        double start = Vectors.dot(
                SIMULATED.rates().row(ORIGIN), SIMULATED.schedule(ORIGIN).exposure());

        assertThat(number(row, 6) + number(row, 7)).isCloseTo(births(drifting, 2030) - start, within(1e-6));
        assertThat(BirthsChangeTable.of(Fixtures.forecast(SIMULATED, "rw", ORIGIN), SIMULATED, 10)
                        .rows())
                .hasSize(10)
                .allSatisfy(steady -> assertThat(number(steady, 6)).isZero());
    }

    @Test
    void givenWomenInThousandsAreWarnedOfAndUnusableOnesPassedOver() {
        Surface thousands = Fixtures.surface(new Range(2021, 2030), Places.AGES, (year, age) -> 2);
        History history = Objects.requireNonNull(History.of(EVEN, YEARS, null));
        Parameters late = JumpOff.of(history, EVEN, Migration.RECENT, thousands.select(new Range(2025, 2030)));

        assertThat(Projector.project(Fixtures.fit(EVEN, "rw", Map.of(), ORIGIN), 30, thousands)
                        .provenance()
                        .warning())
                .contains("thousands");
        assertThat(JumpOff.warning(JumpOff.of(history, EVEN, Migration.RECENT, thousands)))
                .contains("thousands");
        Parameters uploaded = JumpOff.of(history, EVEN, Migration.RECENT, thousands);
        Frame frame = new Frame(ORIGIN, 30, Places.AGES, EVEN.definition());
        assertThat(JumpOff.warning(JumpOff.withWomen(uploaded, frame, thousands)))
                .as("given to the fit and again to the projection")
                .contains("after 70,000", "thousands");
        assertThat(JumpOff.warning(late)).contains("were not used", "from 2021");
        assertThat(JumpOff.womenNote(late).orElseThrow()).contains("grow older");
    }

    /** Returns the women of a population without migration, in which each cohort is 2% larger than the one before. */
    private static double growing(double year, double age) {
        return 5000 * Math.exp(0.02 * (year - age - 1980));
    }

    /** Returns the number of women of an age in a city where each cohort grows by 4% a year from age 20 to 30. */
    private static double city(double year, double age) {
        return 5000 * Math.pow(1.04, Math.max(0, Math.min(age, 30) - 20));
    }

    private static Surface grouped(AgeGroups groups, DoubleBinaryOperator value, double divisor) {
        return new Surface(
                YEARS.first(),
                groups,
                YEARS.stream()
                        .mapToObj(year -> IntStream.range(0, groups.count())
                                .mapToDouble(g -> groups.span(g).stream()
                                                .mapToDouble(age -> value.applyAsDouble(year, age))
                                                .sum()
                                        / divisor)
                                .toArray())
                        .toArray(double[][]::new));
    }

    private static double logDeviation(Population population) {
        return People.of(forecast(population, null, null, Migration.RECENT))
                .byCohort()
                .orElseThrow()
                .logDeviation(10);
    }

    private static Stream<Row> rows(Forecast forecast, Set<Measure> measures, int width) {
        return ForecastTable.of(Stream.of(forecast), new ForecastTable.Filter(measures, 1, null, null, width))
                .rows();
    }

    private static double number(Row row, int column) {
        return (Double) Objects.requireNonNull(row.cells().get(column));
    }

    private static double births(Forecast forecast, int year) {
        return forecast.bands(Measure.BIRTHS).orElseThrow().at(year)[0];
    }

    private static Forecast forecast(
            Population population, @Nullable Range ages, @Nullable Range years, Migration migration) {
        Specification specification =
                Specification.of(Methods.get("rw"), Map.of(), ages, years, 1).with(Conditions.DEFAULT.with(migration));
        return Projector.project(
                new Fitting(new Release(List.of(population))).fit(specification, population.code(), ORIGIN), 30);
    }
}

package org.fertcast.demography.territory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fertcast.demography.territory.Towns.LAND;
import static org.fertcast.demography.territory.Towns.LAST;
import static org.fertcast.demography.territory.Towns.YEARS;
import static org.fertcast.demography.territory.Towns.perAge;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.Places;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.TerritoryNotice;
import org.fertcast.demography.region.SimulatedNation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BreaksTest {
    private final Towns towns = new Towns().with("Plain", 2008, LAST, 12_000);

    private Towns borderMoved(int year) {
        return towns.stepping("Coast", 8000, year, 10_400).stepping("Hills", 8000, year, 5600);
    }

    private static Population seen(Release release, String code, int origin) {
        return Objects.requireNonNull(new Breaks(release).seen(release.get(code), origin));
    }

    private static List<Notice> notices(Release release, int origin) {
        Breaks breaks = new Breaks(release);
        return release.populations().stream()
                .flatMap(place -> breaks.notices(place, origin).stream())
                .toList();
    }

    private static void assertSteady(Population place, double women) {
        assertThat(perAge(place)).containsOnly(new double[] {women}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {2021, LAST})
    void aMovedBorderIsFoundAndRestatedButTheDataStay(int year) {
        Release release = borderMoved(year).release();

        assertSteady(seen(release, "Coast", LAST), 10_400);
        assertSteady(seen(release, "Hills", LAST), 5600);
        assertThat(perAge(release.get("Coast"))).startsWith(8000);
        assertThat(notices(release, LAST))
                .containsExactly(
                        TerritoryNotice.STEP_FOUND.with("Coast", "+30.0%", year, year),
                        TerritoryNotice.STEP_FOUND.with("Hills", "-30.0%", year, year));
    }

    @Test
    void noOriginBeforeABreakSeesItAndLaterIdsCoverIt() {
        Forecaster found = new Forecaster(borderMoved(2021).release());
        Forecaster stated = new Forecaster(towns.breaking("Coast:2021").release());
        towns.breaks.clear();
        Forecaster denied =
                new Forecaster(towns.breaking("Coast:none,Hills:none").release());
        Forecaster never = new Forecaster(new Towns()
                .with("Plain", 2008, LAST, 12_000)
                .with("Coast", 2008, LAST, 8000)
                .with("Hills", 2008, LAST, 8000)
                .release());

        assertThat(Stream.of(found, stated, denied)
                        .map(one -> one.id(Towns.job("Coast", 2020).with(Conditions.DEFAULT))))
                .containsOnly(never.id(Towns.job("Coast", 2020).with(Conditions.DEFAULT)));
        assertThat(Stream.of(found, stated, denied).map(one -> one.id(Towns.job("Coast", LAST))))
                .doesNotHaveDuplicates();
        assertThat(found.id(Towns.job("Plain", LAST))).isNotEqualTo(denied.id(Towns.job("Plain", LAST)));
    }

    @Test
    void aStepOverTwoYearsIsOneBreakAndTheRatesBetweenAreMended() {
        for (int sign : new int[] {1, -1}) {
            // The births of 2020 are of the new territory, and its women the mean of the old and the new.
            towns.with(
                    sign > 0 ? "Coast" : "Hills",
                    YEARS,
                    (year, age) -> 8000 + sign * (year < 2020 ? 0 : year == 2020 ? 1000 : 2000),
                    (year, age) -> Places.bell(year, age)
                            * (year == 2020 ? (8000.0 + sign * 2000) / (8000 + sign * 1000) : 1));
        }
        Release release = towns.release();

        Population coast = seen(release, "Coast", LAST);

        assertSteady(coast, 10_000);
        assertThat(coast.schedule(2020).tfr()).isCloseTo(coast.schedule(LAST).tfr(), within(1e-9));
        assertThat(notices(release, LAST))
                .contains(TerritoryNotice.STEP_FOUND.with("Coast", "+25.0%", "2020-2021", 2020));
    }

    @Test
    void aStatedBreakRestatesWomenByAgeAndTheLevelOfRates() {
        towns.parents.clear();
        towns.with(
                "Lone",
                YEARS,
                (year, age) -> year < 2018 ? 5000 : 5000 + 40 * age,
                (year, age) -> Places.bell(year, age) * Math.exp(-0.01 * (year - LAST)) * (year < 2018 ? 1 : 1.1));
        towns.parents.clear();

        Population lone = seen(towns.breaking("Lone:2018").release(), "Lone", LAST);

        assertThat(lone.schedule(2010).exposure()[10]).isCloseTo(5000 + 40 * 25, withinPercentage(1));
        assertThat(lone.schedule(2010).exposure()[25]).isCloseTo(5000 + 40 * 40, withinPercentage(1));
        assertThat(lone.schedule(2018).tfr() / lone.schedule(2017).tfr()).isCloseTo(Math.exp(-0.01), within(0.002));
    }

    @Test
    void aRegionSharesTheBreakOnlyIfItsOwnBorderMoved() {
        borderMoved(2021)
                .parents
                .putAll(Map.of("Coast", "West", "Plain", "West", "Hills", "East", "West", LAND, "East", LAND));
        Release release = towns.release();

        assertSteady(seen(release, "West", LAST), 22_400);
        assertThat(seen(release, LAND, LAST)).isEqualTo(release.get(LAND));
    }

    @Test
    void aRegionWithUnsteadyWomenSharesAMoveAcrossItsBorder() {
        borderMoved(2021)
                .with("Port", YEARS, (year, age) -> 20_000 + 500 * (year % 3), Places::bell)
                .parents
                .putAll(Map.of("Coast", "West", "Port", "West", "West", LAND));
        Release release = towns.release();

        assertThat(new Breaks(release).explainedYears("West", LAST)).containsExactly(2021);
        assertThat(new Breaks(release).explainedYears(LAND, LAST)).isEmpty();
    }

    @Test
    void aBystanderOfAMovedBorderHasNoStep() {
        Release release = borderMoved(2021).stepping("Far", 8000, 2021, 8240).release();

        assertThat(notices(release, LAST))
                .map(notice -> notice.arguments().get("place"))
                .containsExactly("Coast", "Hills");
    }

    @Test
    void stepsThatHappenEveryYearMatchOnlyWithinARegionOrIfTheyStandOut() {
        borderMoved(2021).restless();
        towns.parents.putAll(Map.of("Up2015", "North", "Down2015", "North", "North", LAND));

        assertThat(notices(towns.release(), LAST))
                .map(notice -> notice.arguments().get("place"))
                .containsExactly("Coast", "Down2015", "Hills", "Up2015");
    }

    @Test
    void aPlaceThatDoublesIsRestatedUnlessOnlyItsCountOfWomenDoes() {
        towns.stepping("Grown", 8000, 2020, 16_000)
                .with(
                        "Miscounted",
                        YEARS,
                        (year, age) -> year < 2020 ? 8000 : 16_000,
                        (year, age) -> Places.bell(year, age) / (year < 2020 ? 1 : 2))
                .parents
                .clear();
        Release release = towns.release();

        assertSteady(seen(release, "Grown", LAST), 16_000);
        assertThat(seen(release, "Miscounted", LAST)).isEqualTo(release.get("Miscounted"));
    }

    @Test
    void aBoomAndAWaveOfYoungMigrantsAreNoSteps() {
        DoubleBinaryOperator boom = (year, age) -> 300 * Math.max(0, Math.min(6, year - 2013));
        DoubleBinaryOperator wave =
                (year, age) -> year >= 2020 && age - (year - 2020) >= 19 && age - (year - 2020) < 27 ? 1500 : 0;
        towns.with("Boom", YEARS, (year, age) -> 600 + boom.applyAsDouble(year, age), Places::bell)
                .with("Campus", YEARS, (year, age) -> 2000 + wave.applyAsDouble(year, age), Places::bell)
                .with(
                        "Capital",
                        YEARS,
                        (year, age) -> 9000 - boom.applyAsDouble(year, age) - wave.applyAsDouble(year, age),
                        Places::bell);

        Release release = towns.release();

        IntStream.rangeClosed(2016, LAST)
                .forEach(origin -> assertThat(notices(release, origin)).isEmpty());
    }

    @Test
    void chanceInSmallPlacesIsNoStep() {
        SimulatedNation nation = SimulatedNation.of(300, YEARS, 5);
        Release release = DerivedPopulations.addTo(
                new Release(nation.places(), Supplements.NONE.withHierarchy(nation.hierarchy())));

        IntStream.of(2010, 2014, LAST)
                .forEach(origin -> assertThat(notices(release, origin)).isEmpty());
    }

    @Test
    void birthsAreNotComparedAcrossABreak() {
        Release release = borderMoved(LAST)
                .januaries("Coast", 2022, 2025, 100)
                .breaking("Coast:2025")
                .release();

        List<Total> totals = new Breaks(release)
                .marked("Coast", LAST, release.supplements().totalsOf("Coast"))
                .totals();

        assertThat(totals).map(Total::year).containsExactly(2022, 2023, 2024);
        assertThat(totals.get(1).area())
                .isNotEqualTo(totals.get(0).area())
                .isEqualTo(totals.get(2).area());
        assertThat(new Forecaster(release)
                        .forecast(Towns.job("Coast", LAST), 1)
                        .provenance()
                        .notices())
                .contains(TerritoryNotice.BIRTHS_AFTER_BREAK_UNUSED.with("Coast", 2025));
    }

    @Test
    void aWholesTotalsAreSummedOverThePartsThatExist() {
        towns.with("Old", 2008, 2021, 2000).with("North", 2022, LAST, 1200).with("South", 2022, LAST, 800);
        towns.januaries("Plain", 2021, 2024, 100)
                .januaries("Old", 2021, 2021, 20)
                .januaries("North", 2022, 2024, 12)
                .januaries("South", 2022, 2024, 8);
        Supplements supplements = towns.release().supplements();

        assertThat(new Breaks(towns.release())
                        .sumOfBirths(supplements.hierarchy().parts(LAND), supplements::totalsOf)
                        .totals())
                .map(Total::value)
                .containsExactly(120.0, 120.0, 120.0, 120.0);
    }
}

package org.fertcast.demography.territory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fertcast.demography.territory.Towns.LAND;
import static org.fertcast.demography.territory.Towns.LAST;
import static org.fertcast.demography.territory.Towns.YEARS;
import static org.fertcast.demography.territory.Towns.perAge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fertcast.demography.Places;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Territory.Change;
import org.fertcast.demography.data.Territory.Kind;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.TerritoryNotice;
import org.fertcast.demography.pipeline.Offices;
import org.fertcast.demography.region.SimulatedNation;
import org.fertcast.demography.region.Wholes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReformTest {
    private final Towns towns = new Towns().with("Big", 2008, LAST, 6000);

    private Towns withTwoEnding() {
        return towns.with("East", 2008, 2019, 1200).with("West", 2008, 2019, 800);
    }

    private Release merged(boolean stated, String successor, String... predecessors) {
        return (stated ? towns.merging(successor, predecessors) : towns).release();
    }

    private static void assertSteady(Release release, String code, double women) {
        assertThat(perAge(release.get(code))).hasSize(YEARS.size()).containsOnly(women);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNewSuccessorHasTheSumOfItsPredecessors(boolean stated) {
        withTwoEnding().with("New", 2020, LAST, 2000);

        Release release = merged(stated, "New", "East", "West");

        assertThat(release.codes()).containsExactly("Big", LAND, "New");
        assertSteady(release, "New", 2000);
        assertSteady(release, LAND, 8000);
        assertThat(towns.notices)
                .contains((stated ? TerritoryNotice.PLACES_MERGED : TerritoryNotice.MERGER_FOUND)
                        .with("East, West", "New", 2020));
        assertThatThrownBy(() -> release.get("East")).hasMessageContaining("East was merged into New in 2020");
        assertThat(DerivedPopulations.addTo(release)).isEqualTo(release);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void zerosCountAsAbsentRows(boolean stated) {
        towns.stepping("East", 1200, 2020, 0).stepping("West", 800, 2020, 0).stepping("New", 0, 2020, 2000);

        Release release = merged(stated, "New", "East", "West");

        assertThat(release.codes()).containsExactly("Big", LAND, "New");
        assertSteady(release, "New", 2000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLastingPlaceAbsorbsItsNeighbour(boolean stated) {
        towns.stepping("City", 3000, 2020, 3800).with("West", 2008, 2019, 800);

        assertSteady(merged(stated, "City", "West"), "City", 3800);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aChainOfMergersEndsInOnePlace(boolean stated) {
        towns.with("A", 2008, 2012, 500).with("B", 2008, 2012, 700).with("AB", 2013, 2019, 1200);
        towns.with("C", 2008, 2019, 900).with("ABC", 2020, LAST, 2100);
        if (stated) {
            towns.merging("AB", "A", "B");
        }

        Release release = merged(stated, "ABC", "AB", "C");

        assertSteady(release, "ABC", 2100);
        assertThatThrownBy(() -> release.get("A")).hasMessageContaining("Ask for ABC");
    }

    @ParameterizedTest
    @ValueSource(ints = {2008, 2020})
    void aTableMayNameThePresentPlaceForEveryLinkOfAChain(int first) {
        towns.with("A", 2008, 2012, 500).with("B", 2008, 2012, 700).with("AB", 2013, 2015, 1200);
        towns.with("C", 2008, 2015, 900).with("ABC", 2016, 2019, 2100).with("D", 2008, 2019, 400);
        towns.with("All", first, LAST, 2500);

        assertSteady(merged(true, "All", "A", "B", "AB", "C", "ABC", "D"), "All", 2500);
    }

    @Test
    void aLastingPlaceAbsorbsAChainThatNamesItThroughout() {
        towns.with("A", 2008, 2012, 500).with("B", 2008, 2012, 700).with("AB", 2013, 2019, 1200);
        towns.stepping("City", 3000, 2020, 4200);

        assertSteady(merged(true, "City", "A", "B", "AB"), "City", 4200);
    }

    @Test
    void aPredecessorsEarlierYearsAreCoveredOnlyIfItWasSplitFromTheOthers() {
        towns.with("City", YEARS, (year, age) -> year < 2012 || year > 2019 ? 3800 : 3000, Places::bell);
        towns.with("West", 2012, 2019, 800);
        assertSteady(merged(true, "City", "West"), "City", 3800);

        Towns lacking = new Towns().stepping("City", 3000, 2020, 3800).with("West", 2012, 2019, 800);
        assertThat(lacking.merging("City", "West").release().get("City").rates().firstYear())
                .isEqualTo(2012);
    }

    @ParameterizedTest
    @ValueSource(ints = {2008, 2019})
    void aSuccessorThatIsCountedBackIsNotCountedTwice(int first) {
        withTwoEnding().with("New", first, LAST, 2000);

        assertSteady(merged(false, "New"), LAND, 8000);
        assertSteady(merged(true, "New", "East", "West"), LAND, 8000);
        assertThat(towns.notices).noneMatch(notice -> notice.is(TerritoryNotice.MERGER_NOT_SEEN));
    }

    @Test
    void aSuccessorThatGainsNoWomenIsWarnedOf() {
        towns.with("City", 2008, LAST, 3000).with("West", 2008, LAST - 1, 800);

        assertSteady(merged(true, "City", "West"), "City", 3000);
        assertThat(towns.notices).contains(TerritoryNotice.MERGER_NOT_SEEN.with("City", "West", LAST - 1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theHalvesOfAYearOfOverlapAreAdded(boolean stated) {
        towns.with("East", new Range(2008, 2020), (year, age) -> year < 2020 ? 1200 : 600, Places::bell);
        towns.with("West", new Range(2008, 2020), (year, age) -> year < 2020 ? 800 : 400, Places::bell);
        towns.with("New", new Range(2020, LAST), (year, age) -> year > 2020 ? 2000 : 1000, Places::bell);

        assertSteady(merged(stated, "New", "East", "West"), "New", 2000);
    }

    @Test
    void anAbsorberThatCoversItsNeighboursLastYearIsNotCountedTwice() {
        towns.stepping("City", 3000, 2019, 3800).with("West", 2008, 2019, 800);

        assertSteady(merged(true, "City", "West"), "City", 3800);
    }

    @Test
    void whereBothReachTheLastYearOnlyAPlainStepShowsThatTheMergerIsDone() {
        towns.with("West", 2008, LAST, 800).stepping("City", 3000, 2020, 3800);
        assertSteady(merged(true, "City", "West"), "City", 3800);

        Towns growing = new Towns()
                .with("West", 2008, LAST, 100)
                .with("City", YEARS, (year, age) -> year == LAST && age < 30 ? 3300 : 3000, Places::bell);
        assertThat(perAge(growing.merging("City", "West").release().get("City")))
                .endsWith(3100, 3400);
    }

    @Test
    void twoMergersOfOneYearAreToldApart() {
        withTwoEnding().with("New", 2020, LAST, 2000);
        Release release = towns.with("North", 2008, 2019, 3100)
                .with("South", 2008, 2019, 450)
                .with("Poles", 2020, LAST, 3550)
                .release();

        assertSteady(release, "New", 2000);
        assertSteady(release, "Poles", 3550);
    }

    @Test
    void aPlaceThatReportsLateIsNotDissolved() {
        Release release = towns.with("Late", 2008, LAST - 1, 900)
                .stepping("Blank", 400, LAST, 0)
                .release();

        assertThat(release.supplements().territory().changes()).isEmpty();
        assertThat(release.get(LAND).lastYear()).isEqualTo(LAST - 1);
        assertThat(towns.notices).contains(TerritoryNotice.LAST_YEAR_EMPTY.with("Blank", LAST));
    }

    @Test
    void aWaveOfMigrantsInAllPlacesDoesNotAbsorbALateOne() {
        Towns wave = new Towns().with("Late", 2008, LAST - 1, 900).stepping("City", 50_000, LAST, 50_900);
        IntStream.range(0, 5).forEach(i -> wave.stepping("Town" + i, 500, LAST, 509));

        assertThat(wave.release().supplements().territory().isEmpty()).isTrue();
    }

    @Test
    void aPlaceThatStepsAsOthersDoEveryYearAbsorbsALateOneOnlyInItsOwnRegion() {
        towns.restless().with("Late", 2008, LAST - 1, 300).stepping("City", 6000, LAST, 6300);
        assertThat(towns.release().supplements().territory().isEmpty()).isTrue();

        towns.parents.putAll(Map.of("Late", "North", "City", "North", "North", LAND));
        assertSteady(towns.release(), "City", 6300);
    }

    @Test
    void aBystanderOfADissolutionGetsNoBreak() {
        towns.with("Old", 2008, 2019, 2000).stepping("East", 3000, 2020, 4000).stepping("West", 3000, 2020, 4000);

        assertThat(towns.stepping("Far", 2000, 2020, 2050)
                        .release()
                        .supplements()
                        .territory()
                        .breaks())
                .containsOnlyKeys("East", "West");
    }

    @Test
    void aMergerThatIsDeniedIsNotMade() {
        withTwoEnding().with("New", 2020, LAST, 2000).breaking("East:none");

        assertThat(towns.release().codes()).contains("East", "West");
    }

    @Test
    void aSplitPlaceIsSkippedAndTheWholeGoesOn() {
        Release release = towns.with("Old", 2008, 2021, 2000)
                .with("North", 2022, LAST, 1200)
                .with("South", 2022, LAST, 800)
                .release();
        Forecaster forecaster = new Forecaster(release);

        assertSteady(release, LAND, 8000);
        assertThatThrownBy(() -> forecaster.forecast(Towns.job("Old", 2021), 1))
                .isInstanceOf(SkippedException.class)
                .hasMessage("Old was dissolved in 2022.");
        Forecast north = forecaster.forecast(Towns.job("North", LAST), 10);
        assertThat(Offices.point(north, Measure.BIRTHS, 2033)
                        / Offices.point(forecaster.forecast(Towns.job(LAND, LAST), 10), Measure.BIRTHS, 2033))
                .isCloseTo(0.15, withinPercentage(2));
        assertThat(north.provenance().notices())
                .anyMatch(notice -> notice.is(TerritoryNotice.CHANGES_FOUND_IN_PARTS))
                .noneMatch(notice -> notice.is(ForecastNotice.PARTS_LEFT_OUT));
        assertThat(forecaster.forecast(Towns.job("Old", 2018), 1).provenance().notices())
                .anyMatch(notice -> notice.is(ForecastNotice.PART_ADDS_UP));
    }

    @Test
    void aPlaceFoundedFromAnotherGivesItABreak() {
        Release release = towns.stepping("Mother", 3000, 2020, 2400)
                .with("Daughter", 2020, LAST, 600)
                .release();

        assertSteady(release, LAND, 9000);
        assertThat(release.supplements().territory().breaks()).isEqualTo(Map.of("Mother", List.of(2020)));
    }

    @Test
    void zerosOrAStatedBreakDissolveAPlaceThatNobodyIsSeenToGain() {
        Release release = towns.stepping("Hamlet", 3, 2020, 0)
                .with("Farm", 2008, 2016, 2)
                .breaking("Farm:2017")
                .release();

        assertThat(release.supplements().territory().changes())
                .containsExactly(
                        new Change(Kind.DISSOLVED, "Farm", "", 2017, false),
                        new Change(Kind.DISSOLVED, "Hamlet", "", 2020, true));
        assertThat(release.get(LAND).lastYear()).isEqualTo(LAST);
    }

    @Test
    void aMergerAcrossRegionsMovesThePredecessorsHistoryToTheSuccessorsRegion() {
        withTwoEnding()
                .with("New", 2020, LAST, 2000)
                .with("Isle", 2008, LAST, 500)
                .merging("New", "East", "West");
        towns.parents.putAll(Map.of(
                "East", "North", "Isle", "North", "West", "South", "Big", "South", "North", LAND, "South", LAND));
        towns.parents.remove("New");
        assertThatThrownBy(towns::release).hasMessageContaining("Name its own parent");

        towns.parents.put("New", "South");
        assertSteady(towns.release(), "North", 500);
        assertSteady(towns.release(), "South", 8000);

        towns.stepping("North", 1700, 2020, 500);
        assertThat(towns.release().supplements().territory().breaks()).isEqualTo(Map.of("North", List.of(2020)));
    }

    @Test
    void aTableOfOnlyThePresentPlacesLetsTheMergerBeFound() {
        withTwoEnding().with("New", 2020, LAST, 2000).parents.keySet().removeAll(List.of("East", "West"));

        assertSteady(towns.release(), LAND, 8000);
    }

    @Test
    void totalsAndGivenWomenFollowTheMerger() {
        towns.stepping("City", 3000, 2020, 3800).with("West", 2008, 2019, 800).merging("City", "West");
        towns.januaries("City", 2017, 2024, 100).januaries("West", 2018, 2019, 20);
        towns.women.putAll(Map.of("City", Towns.future(3000), "West", Towns.future(800)));

        Supplements supplements = towns.release().supplements();

        assertThat(supplements.totals()).containsOnlyKeys("City");
        assertThat(supplements.totalsOf("City").totals())
                .map(Total::value)
                .containsExactly(120.0, 120.0, 100.0, 100.0, 100.0, 100.0, 100.0);
        assertThat(supplements.women()).isEqualTo(Map.of("City", Towns.future(3800)));
        assertThat(towns.notices).contains(TerritoryNotice.MERGED_TOTALS_UNUSED.with("City", "City"));

        towns.women.remove("City");
        assertThat(towns.release().supplements().women()).isEmpty();
        assertThat(towns.notices).contains(TerritoryNotice.MERGED_WOMEN_UNUSED.with("West", "City"));
    }

    @Test
    void aRenameJoinsRatesTotalsWomenAndBreaks() {
        towns.with("First", 2008, 2012, 900).with("Second", 2012, 2019, 900).with("Third", 2020, LAST, 900);
        towns.renaming("First=Second, Second=Third").breaking("First:2010");
        towns.januaries("Second", 2018, 2019, 5)
                .januaries("Third", 2020, 2020, 6)
                .women
                .put("First", Towns.future(900));

        Release release = towns.release();

        assertSteady(release, "Third", 900);
        assertThat(release.supplements().hierarchy().parts(LAND)).containsExactly("Big", "Third");
        assertThat(release.supplements().totalsOf("Third").totals()).hasSize(3);
        assertThat(release.supplements().women()).containsOnlyKeys("Third");
        assertThat(release.supplements().territory().breaks()).containsOnlyKeys("Third");
    }

    @Test
    void summedBirthsUnderOneNameGiveWayToRatesAndTotalsUnderTheOther() {
        towns.with("Old", 2008, LAST - 1, 900).with("New", LAST, LAST, 900).renaming("Old=New");
        Total given = new Total(LAST + 1, Total.WHOLE_YEAR, Total.Kind.BIRTHS, 1510);
        towns.totals.put(
                "Old",
                new TotalSeries(List.of(Total.summedOverAges(LAST, 1400), Total.summedOverAges(LAST + 1, 1500))));
        towns.totals.put("New", new TotalSeries(List.of(given)));

        assertThat(towns.release().supplements().totalsOf("New").totals()).containsExactly(given);
    }

    @Test
    void refusalsNameTheCause() {
        Map.<String, UnaryOperator<Towns>>of(
                        "the data have no Nowhere", some -> some.renaming("Nowhere=Big"),
                        "A is renamed to B is renamed to A",
                                some -> some.renaming("A=B").renaming("B=A"),
                        "different data for 2019", some -> some.renaming("A=B"),
                        "written OLD=NEW", some -> some.renaming("A"),
                        "the data have no Bee", some -> some.merging("Bee", "A"),
                        "The mergers form a cycle",
                                some -> some.merging("B", "A").merging("A", "B"),
                        "no rates of Nowhere", some -> some.breaking("Nowhere:2020"),
                        "in 2030 lies outside its data, 2019-2023", some -> some.breaking("B:2030"),
                        "in 2008 lies outside", some -> some.breaking("A:2008"),
                        "written PLACE:YEAR", some -> some.breaking("A 2020"))
                .forEach((cause, fault) -> assertThatThrownBy(() -> fault.apply(
                                        new Towns().with("A", 2008, 2019, 100).with("B", 2019, LAST, 300))
                                .release())
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void mergersAreFoundInASimulatedNationAndLateReportersAreNot() {
        for (long seed = 1; seed <= 10; seed++) {
            List<Population> all = SimulatedNation.of(30, YEARS, seed).places();
            Population sum = Wholes.sum(
                            all.subList(0, 2),
                            Hierarchy.of(
                                    "New", List.of(all.get(0).code(), all.get(1).code())))
                    .wholes()
                    .get(0);
            List<Population> places = new ArrayList<>(all.subList(5, all.size()));
            places.add(Lifetime.during(sum, new Range(2020, LAST)));
            IntStream.range(0, 5)
                    .forEach(i -> places.add(Lifetime.during(all.get(i), new Range(2008, i < 2 ? 2019 : LAST - 1))));
            Release read = new Release(places);

            Release release = DerivedPopulations.addTo(
                    read.with(Supplements.NONE.withHierarchy(Hierarchy.of(LAND, read.codes()))));

            assertThat(release.get("New")).as("seed %d", seed).isEqualTo(sum);
            assertThat(release.supplements().territory().changes()).hasSize(2);
        }
    }
}

package org.fertcast.demography.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fertcast.demography.pipeline.Offices.ORIGIN;
import static org.fertcast.demography.pipeline.Offices.assertAddsUp;
import static org.fertcast.demography.pipeline.Offices.has;
import static org.fertcast.demography.pipeline.Offices.job;
import static org.fertcast.demography.pipeline.Offices.point;
import static org.fertcast.demography.pipeline.Offices.women;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.table.ForecastTable;
import org.junit.jupiter.api.Test;

/** Tests forecasts for which the user supplies the future numbers of women, at any level of a hierarchy of regions. */
class WomenOfPartsTest {
    private static final Forecaster PLAIN = new Forecaster(Offices.land());

    @Test
    void aPartKeepsItsWomenAndItsSiblingHasTheRest() {
        Forecaster given = PLAIN.withWomen(Map.of("Valley", women(2_500, ORIGIN + 10)));
        Forecast valley = given.forecast(job("Valley"), 30);

        double[] band =
                valley.bandsByAge(Measure.WOMEN, 30, null, 1).orElseThrow().at(ORIGIN + 10, 30);
        assertThat(Arrays.stream(band))
                .allSatisfy(limit -> assertThat(limit).isCloseTo(2_500, withinPercentage(0.001)));
        assertThat(point(valley, Measure.BIRTHS, ORIGIN + 1))
                .isCloseTo(2_500 * point(valley, Measure.TFR, ORIGIN + 1), withinPercentage(0.001));
        assertThat(given.id(job("West"))).isEqualTo(PLAIN.id(job("West")));
        assertThat(given.id(job("Plain"))).isNotEqualTo(PLAIN.id(job("Plain")));
        assertAddsUp(given, "West", null);
    }

    @Test
    void afterTheGivenYearsAPartsWomenGoOnWithoutAJump() {
        Forecast valley =
                PLAIN.withWomen(Map.of("Valley", women(2_000, ORIGIN + 15))).forecast(job("Valley"), 30);

        Bands women = valley.bandsByAge(Measure.WOMEN, 30, null, 1).orElseThrow();
        assertThat(Arrays.stream(women.at(ORIGIN + 16, 30)))
                .allSatisfy(limit -> assertThat(limit).isCloseTo(2_000, withinPercentage(6)));
        assertThat(women.years().last()).isEqualTo(ORIGIN + 30);
    }

    @Test
    void womenOfDifferentLengthsAtSeveralLevelsAddUp() {
        Forecaster given = PLAIN.withWomen(Map.of(
                "Valley",
                women(2_500, ORIGIN + 20),
                "Plain",
                women(2_200, ORIGIN + 5),
                "Harbour",
                women(4_000, ORIGIN + 40)));

        for (String whole : List.of("Land", "East", "West")) {
            assertAddsUp(given, whole, null);
        }
        assertThat(given.forecast(job("West"), 30).central(Measure.WOMEN)[4][10])
                .isCloseTo(4_700, withinPercentage(0.001));
        assertThat(given.forecast(job("Valley"), 30).central(Measure.WOMEN)[19][10])
                .isCloseTo(2_500, withinPercentage(0.001));
    }

    @Test
    void aWholeHasTheSumOfAllItsPartsWomenAndTheirEndIsNamed() {
        Surface each = women(4_000, ORIGIN + 12);
        Forecaster given = PLAIN.withWomen(Map.of("Capital", each, "Harbour", each, "Valley", each, "Plain", each));
        Forecast land = given.forecast(job("Land"), 30);

        assertThat(land.central(Measure.WOMEN)).hasNumberOfRows(12);
        assertThat(land.central(Measure.WOMEN)[11][0]).isEqualTo(16_000);
        assertThat(has(land, ForecastNotice.WOMEN_SUMMED)).isTrue();
        assertAddsUp(given, "Land", null);
        assertAddsUp(given, "East", null);
        assertThat(ForecastTable.missing(
                        given.forecast(job("Plain"), 30),
                        new ForecastTable.Filter(Set.of(Measure.BIRTHS), 30, new Range(ORIGIN + 1, ORIGIN + 20), null)))
                .containsExactly(
                        ForecastNotice.YEARS_BEYOND_WOMEN.with(ORIGIN + 12, new Range(ORIGIN + 13, ORIGIN + 20)));
    }

    @Test
    void moreWomenThanTheWholeHasAreKeptWithAWarningAndNoClaim() {
        assertKeptApart(Map.of("Valley", women(9_000, ORIGIN + 5)), ForecastNotice.GIVEN_WOMEN_EXCEED_WHOLE);
    }

    @Test
    void aWholeAndAllItsPartsKeepWomenThatDisagree() {
        assertKeptApart(
                Map.of(
                        "Valley",
                        women(9_000, ORIGIN + 5),
                        "Plain",
                        women(2_000, ORIGIN + 5),
                        "West",
                        women(5_000, ORIGIN + 5)),
                ForecastNotice.GIVEN_WOMEN_DISAGREE);
    }

    @Test
    void womenThatCannotBeUsedGetAWarningAndChangeNoNumber() {
        Surface late = women(2_500, ORIGIN + 10).select(new Range(ORIGIN + 3, ORIGIN + 10));

        for (String code : List.of("Land", "Valley")) {
            Forecast valley = PLAIN.withWomen(Map.of(code, late)).forecast(job("Valley"), 30);
            assertThat(has(valley, ForecastNotice.WOMEN_UNUSABLE)).as(code).isTrue();
            assertThat(valley.totals())
                    .isEqualTo(PLAIN.forecast(job("Valley"), 30).totals());
        }
    }

    @Test
    void aWarningAboutARegionsGivenWomenReachesItsPartsAndItsSiblings() {
        Forecaster given = PLAIN.withWomen(Map.of("West", women(9_000, ORIGIN + 10)));
        List<Notice> warnings =
                JumpOff.ofGivenWomen(given.forecast(job("West"), 30).jumpOff());

        assertThat(warnings).isNotEmpty();
        assertThat(given.forecast(job("Valley"), 30).provenance().notices())
                .containsAll(warnings.stream()
                        .map(warning -> warning.inheritedFrom("West"))
                        .toList());
        assertThat(given.forecast(job("Capital"), 30).provenance().notices())
                .contains(ForecastNotice.RELATIVES_WOMEN_DOUBTFUL.with("West"));
    }

    @Test
    void aPartIsToldOnceThatTheRegionsAboveItDoNotAddUp() {
        Forecast plain =
                PLAIN.withWomen(Map.of("East", women(40_000, ORIGIN + 10))).forecast(job("Plain"), 30);

        assertThat(plain.provenance().notices())
                .filteredOn(notice -> notice.is(ForecastNotice.GIVEN_WOMEN_EXCEED_WHOLE))
                .hasSize(1);
    }

    @Test
    void aSiblingThatIsLeftFarFewerWomenIsWarned() {
        Forecast squeezed =
                PLAIN.withWomen(Map.of("Valley", women(3_600, ORIGIN + 10))).forecast(job("Plain"), 30);
        Forecast spared =
                PLAIN.withWomen(Map.of("Valley", women(3_050, ORIGIN + 10))).forecast(job("Plain"), 30);

        assertThat(has(squeezed, ForecastNotice.PART_WOMEN_DISPLACED)).isTrue();
        assertThat(has(
                        PLAIN.withWomen(Map.of("West", women(6_000, ORIGIN + 10)))
                                .forecast(job("Plain"), 30),
                        ForecastNotice.PART_WOMEN_DISPLACED))
                .isFalse();
        assertThat(PLAIN.withWomen(Map.of("East", women(29_000, ORIGIN + 10)))
                        .forecast(job("Plain"), 30)
                        .provenance()
                        .notices())
                .as("the warning of the West, which the East displaces")
                .anyMatch(
                        notice -> notice.is(ForecastNotice.PART_WOMEN_DISPLACED) && !notice.equals(notice.original()));
        assertThat(has(spared, ForecastNotice.PART_WOMEN_DISPLACED)).isFalse();
    }

    @Test
    void aSumThatStepsOrEndsEarlyIsNamedAndSoAreAPartsUnusedYears() {
        Surface each = women(8_000, ORIGIN + 20);
        Forecaster given = PLAIN.withWomen(Map.of(
                "Land",
                women(30_000, ORIGIN + 3),
                "Capital",
                each,
                "Harbour",
                each,
                "Valley",
                women(8_000, ORIGIN + 10),
                "Plain",
                each));

        assertThat(given.forecast(job("Land"), 30).provenance().notices())
                .contains(
                        ForecastNotice.WOMEN_SUMMED.with(ORIGIN + 4),
                        ForecastNotice.SUMMED_WOMEN_STEP.with(ORIGIN + 3, "+6.67%"),
                        ForecastNotice.SUMMED_WOMEN_END_EARLY.with(ORIGIN + 10, "West"));
        assertThat(given.forecast(job("Capital"), 30).provenance().notices())
                .contains(ForecastNotice.PART_WOMEN_BEYOND_WHOLE.with(ORIGIN + 10, "Land"));
    }

    @Test
    void aSiblingsWomenThatCannotBeUsedAreNamed() {
        Forecaster given =
                PLAIN.withWomen(Map.of("Valley", women(2_500, ORIGIN + 10).select(new Range(ORIGIN + 3, ORIGIN + 10))));

        assertThat(given.unusedWomen(List.of(job("Plain"))))
                .containsExactly(ForecastNotice.WOMEN_OF_OTHER_POPULATIONS.with("Valley"));
    }

    @Test
    void aWholeWhoseDataEndBeforeAPartsSaysThatThePartsStoredWomenAreUnused() {
        Release lagging = Offices.withPlainLate();
        Forecaster stored = new Forecaster(lagging.with(
                lagging.supplements().withWomen(Map.of("Valley", women(3_000, ORIGIN + 10)))));

        assertThat(stored.forecast(new Job(job("Land").specification(), "Land", ORIGIN - 1), 30)
                        .provenance()
                        .notices())
                .contains(ForecastNotice.RELATIVES_WOMEN_UNSEEN.with("Valley", ORIGIN - 1));
    }

    @Test
    void theHashOfOwnDataIsTheOneThatFertcast2Stored() {
        Surface given = women(30_000, ORIGIN + 10);
        Digest stored = given.addTo(new Digest()
                .add(PLAIN.release()
                        .get("Land")
                        .within(new Range(0, ORIGIN), null)
                        .hash()));

        assertThat(PLAIN.withWomen(Map.of("Land", given)).inputs(job("Land")).rates())
                .isEqualTo(stored.hex());
    }

    @Test
    void womenGivenToAPartAfterItsFitAreNamedAsUnused() {
        Forecast valley = Projector.project(PLAIN.fit(job("Valley"), share -> {}), 30, women(2_500, ORIGIN + 10));

        assertThat(has(valley, ForecastNotice.WOMEN_GIVEN_AFTER_FIT)).isTrue();
    }

    @Test
    void womenThatNoJobReadsAreNamed() {
        Forecaster given = PLAIN.withWomen(Map.of(
                "Valley",
                women(2_500, ORIGIN + 10),
                "Harbour",
                women(4_000, ORIGIN + 10),
                "Atlantis",
                women(1, ORIGIN + 1)));
        Notice unknown = ForecastNotice.WOMEN_OF_UNKNOWN_POPULATIONS.with("Atlantis");

        assertThat(given.unusedWomen(List.of(job("Plain"), job("Capital")))).containsExactly(unknown);
        assertThat(given.unusedWomen(List.of(job("Capital"))))
                .containsExactly(unknown, ForecastNotice.WOMEN_OF_OTHER_POPULATIONS.with("Valley"));
    }

    /**
     * Checks that the forecasts of West's subregions do not claim to add up to West's, and that each carries the notice
     * {@code reason}. The user has supplied 9,000 future women at each age for the subregion Valley, which is more than
     * all of West has.
     */
    private static void assertKeptApart(Map<String, Surface> women, ForecastNotice reason) {
        Forecaster given = PLAIN.withWomen(women);
        for (String code : List.of("Valley", "Plain")) {
            Forecast part = given.forecast(job(code), 30);
            assertThat(has(part, reason)).isTrue();
            assertThat(Offices.claimsToAddUp(part)).isFalse();
            assertThat(point(part, Measure.TFR, ORIGIN + 1))
                    .isCloseTo(point(PLAIN.forecast(job(code), 30), Measure.TFR, ORIGIN + 1), withinPercentage(1));
        }
        assertThat(given.forecast(job("Valley"), 30).paths(Measure.WOMEN, 50))
                .allSatisfy(path -> assertThat(path[0][10]).isCloseTo(9_000, withinPercentage(0.001)));
    }
}

package org.fertcast.demography.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fertcast.demography.region.MovingNation.LAND;
import static org.fertcast.demography.region.MovingNation.ORIGIN;

import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that the parts' shares of women do not run away, in simulated nations. */
class SharesTest {
    private static MovingNation calm(long seed) {
        return new MovingNation(seed)
                .with("Capital", 30_000)
                .with("Harbour", 12_000)
                .with("Valley", 9_000)
                .with("Plain", 6_000)
                .with("Island", 1_000)
                .with("Newtown", 300);
    }

    @Test
    void aBoomThatHasEndedIsNotCarriedOn() {
        Regions regions = under(calm(1).growing("Newtown", 0.25, new Range(2012, 2020), "Capital"));

        for (String code : regions.parts(LAND)) {
            assertThat(shareFactor(regions, code)).as(code).isCloseTo(1, within(0.08));
            assertThat(notices(regions, code))
                    .noneMatch(notice -> notice.is(ForecastNotice.PART_SHARE_DOUBLES)
                            || notice.is(ForecastNotice.PART_SHARE_HALVES));
        }
    }

    @Test
    void aBoomThatGoesOnFadesAndItsWomenComeFromWhereTheyCameBefore() {
        Regions regions = under(calm(2).growing("Newtown", 0.1, new Range(2012, ORIGIN), "Plain"));

        // Carried on, the boom would give a factor of 17.
        assertThat(shareFactor(regions, "Newtown")).isBetween(1.2, 2.0);
        assertThat(shareFactor(regions, "Plain")).isLessThan(0.93);
        assertThat(shareFactor(regions, "Island")).isCloseTo(1, within(0.04));
    }

    @Test
    void aSlowAndSteadyTrendGoesOn() {
        Regions regions = under(calm(3).growing("Harbour", 0.006, new Range(2007, ORIGIN), "Capital"));

        assertThat(shareFactor(regions, "Harbour")).isBetween(1.06, Math.exp(0.006 * 30));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Newtown", "Harbour"})
    void aMissingYearOfOnePlaceCostsNoPlaceItsTrend(String lacking) {
        MovingNation nation = calm(3).growing("Harbour", 0.006, new Range(2007, ORIGIN), "Capital");
        double complete = shareFactor(under(nation), "Harbour");

        assertThat(shareFactor(under(nation.lacking(lacking, ORIGIN - 1)), "Harbour"))
                .isCloseTo(complete, within(0.02));
    }

    @Test
    void aShareThatDoublesOrHalvesIsWarnedOf() {
        Regions regions = under(calm(4).growing("Newtown", 0.3, new Range(2017, ORIGIN), "Capital")
                .growing("Valley", -0.25, new Range(2018, ORIGIN), "Capital"));

        assertThat(shareFactor(regions, "Newtown")).isBetween(2.0, 3.0);
        assertThat(notices(regions, "Newtown")).anyMatch(notice -> notice.is(ForecastNotice.PART_SHARE_DOUBLES));
        assertThat(notices(regions, "Valley")).anyMatch(notice -> notice.is(ForecastNotice.PART_SHARE_HALVES));
        assertThat(notices(regions, "Island"))
                .noneMatch(notice ->
                        notice.is(ForecastNotice.PART_SHARE_DOUBLES) || notice.is(ForecastNotice.PART_SHARE_HALVES));
    }

    @Test
    void onlyTheRestlessPlaceHasABandThatIsTooWideToUse() {
        Regions regions = under(calm(5).growing("Newtown", 0.5, new Range(2009, 2012), "Capital")
                .growing("Newtown", -0.3, new Range(2014, 2017), "Capital")
                .growing("Newtown", 0.5, new Range(2019, 2022), "Capital"));

        assertThat(regions.parts(LAND))
                .filteredOn(code -> notices(regions, code).stream()
                        .anyMatch(notice -> notice.is(ForecastNotice.PART_BAND_TOO_WIDE)))
                .containsExactly("Newtown");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void leavingOutASmallPlaceHardlyMovesTheOthersThroughBoomsMergersAndMovedBorders(long seed) {
        MovingNation nation = calm(seed)
                .with("Mine", 900)
                .with("Eastby", 500)
                .with("Westby", 400)
                .with("Coast", 700)
                .with("Hills", 1_000)
                .growing("Newtown", 0.1, new Range(2010 + (int) seed, 2020 + (int) seed), "Capital")
                .growing("Mine", -0.05, new Range(2014, ORIGIN), "Harbour")
                .ceding("Hills", 0.3, 2017 + (int) seed, "Coast")
                .merging("Newby", 2018 + (int) seed, "Eastby", "Westby");

        assertThat(Regions.largestMoveWithout(
                        nation.places(),
                        List.of(
                                List.of("Island"),
                                List.of("Newtown"),
                                List.of("Mine"),
                                List.of("Coast"),
                                List.of("Hills"),
                                List.of("Eastby", "Westby", "Newby"))))
                .isLessThan(0.05);
    }

    private static Regions under(MovingNation nation) {
        return Regions.under(LAND, nation.places());
    }

    /** Returns a part's share of the women after 30 years, over its share at the origin. */
    private static double shareFactor(Regions regions, String code) {
        return growth(regions, code) / growth(regions, LAND);
    }

    private static double growth(Regions regions, String code) {
        return Vectors.sum(regions.bare(code, ORIGIN).draws().women()[29])
                / Vectors.sum(regions.observed(code).schedule(ORIGIN).exposure());
    }

    private static List<Notice> notices(Regions regions, String code) {
        return regions.forecast(code, ORIGIN).provenance().notices();
    }
}

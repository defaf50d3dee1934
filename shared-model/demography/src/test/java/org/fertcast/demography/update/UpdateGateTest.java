package org.fertcast.demography.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the merging of years and the gate on small simulated tables. */
class UpdateGateTest {
    private static final AgeGroups AGES = AgeGroups.single(15, 49);
    private static final Population STORED = place("Arvale", 2010, 2020, 1, 5000);

    private static Surface surface(int first, int last, AgeGroups ages, IntToDoubleFunction byAge) {
        return new Surface(
                first,
                ages,
                IntStream.rangeClosed(first, last)
                        .mapToObj(
                                year -> ages.range().stream().mapToDouble(byAge).toArray())
                        .toArray(double[][]::new));
    }

    private static double rate(double age) {
        return 0.12 * Math.exp(-Math.pow((age - 30) / 8, 2));
    }

    /** Makes a place whose rates are scaled by {@code level}. It has rates alone if {@code women} is NaN. */
    private static Population place(String code, int first, int last, double level, double women) {
        return Population.of(
                code,
                new LexisTable(
                        surface(first, last, AGES, age -> level * rate(age)),
                        surface(first, last, AGES, age -> level * rate(age) * women),
                        surface(first, last, AGES, age -> women)));
    }

    private static List<Doubt.Kind> doubts(Release after, Release upload) {
        return UpdateGate.review(new Release(List.of(STORED)), after, upload, YearMonth.of(2024, 6)).doubts().stream()
                .map(Doubt::kind)
                .toList();
    }

    private static List<Doubt.Kind> doubtsByYears(Population upload) {
        return doubts(new Release(List.of(YearMerge.lay(STORED, upload))), new Release(List.of(upload)));
    }

    private static List<Doubt.Kind> doubtsOfWomen(Surface women) {
        return doubts(new Release(List.of(STORED), Supplements.NONE.withWomen(Map.of("Arvale", women))), Release.EMPTY);
    }

    @Test
    void yearsAreAddedAndRevisedWithoutTouchingTheOthers() {
        assertThat(YearMerge.lay(STORED, place("Arvale", 2021, 2021, 1, 5000)))
                .isEqualTo(place("Arvale", 2010, 2021, 1, 5000));
        assertThat(YearMerge.lay(STORED, place("Arvale", 2015, 2020, 1, Double.NaN)))
                .isEqualTo(STORED);

        Population revised = YearMerge.lay(STORED, place("Arvale", 2015, 2015, 1.05, Double.NaN));
        assertThat(revised.schedule(2015).tfr())
                .isGreaterThan(revised.schedule(2016).tfr());
        assertThat(revised.schedule(2015).exposure()).containsOnly(5000);
        assertThat(revised.schedule(2015).totalBirths())
                .isNotEqualTo(STORED.schedule(2015).totalBirths());
        assertThat(revised.schedule(2016).births())
                .containsExactly(STORED.schedule(2016).births());
    }

    @Test
    void storedBirthsGoWhenTheirWomenAreRevised() {
        LexisTable revised = place("Arvale", 2015, 2015, 1, 5400).period();
        Population merged = YearMerge.lay(
                STORED, Population.of("Arvale", new LexisTable(revised.rates(), null, revised.exposure())));

        assertThat(merged.schedule(2015).totalBirths())
                .isEqualTo(Population.of("Arvale", revised).schedule(2015).totalBirths());
    }

    @Test
    void aYearWithOtherAgesIsRefused() {
        Population narrow = Population.of(
                "Arvale", LexisTable.ofRates(surface(2021, 2021, AgeGroups.single(15, 44), UpdateGateTest::rate)));
        assertThatThrownBy(() -> YearMerge.lay(STORED, narrow))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("15-44", "15-49");
    }

    @ParameterizedTest
    @CsvSource({
        "2021, 0.93, 5100,",
        "2015, 1.03, 4900,",
        "2021, 1.5, 5000, UNEXPECTED",
        "2021, 1, 10000, UNEXPECTED",
        "2021, 1, 5, UNIT",
        "2021, 1, NaN, WOMEN_LOST",
        "2023, 1, 5000, UNEXPECTED",
        "2015, 1.3, 5000, REVISED",
        "2015, 0.001, 5000, UNIT"
    })
    void aYearIsDoubtedForItsFault(int year, double level, double women, Doubt.@Nullable Kind expected) {
        assertThat(doubtsByYears(place("Arvale", year, year, level, women)))
                .isEqualTo(Stream.ofNullable(expected).toList());
    }

    @Test
    void aVillagesFewBirthsMayFallAfterAGoodYear() {
        Population village = YearMerge.lay(place("Arvale", 2010, 2019, 1, 5), place("Arvale", 2020, 2020, 1.8, 5));
        Population year = place("Arvale", 2021, 2021, 0.12, 5);

        assertThat(UpdateGate.review(
                                new Release(List.of(village)),
                                new Release(List.of(YearMerge.lay(village, year))),
                                new Release(List.of(year)),
                                YearMonth.of(2024, 6))
                        .doubts())
                .isEmpty();
    }

    @Test
    void aYearThatHasNotEndedIsDoubted() {
        assertThat(doubtsByYears(place("Arvale", 2021, 2024, 1, 5000))).containsExactly(Doubt.Kind.FUTURE);
    }

    @Test
    void agesThatAreOffByOneAreDoubted() {
        Population shifted =
                Population.of("Arvale", LexisTable.ofRates(surface(2010, 2020, AGES, age -> rate(age - 1))));
        assertThat(doubtsByYears(shifted)).containsExactly(Doubt.Kind.REVISED);
    }

    @ParameterizedTest
    @CsvSource({
        "Northland, 2010, 5000, RENAMED",
        "Northland, 2021, 5050, RENAMED",
        "Arvael, 2021, 8000, RENAMED",
        "rates-2021, 2021, NaN, RENAMED",
        "Northland, 2021, 8000,",
        "Northland, 2010, 8000,"
    })
    void aNewCodeIsDoubtedIfItLooksLikeAnAbsentPlace(
            String code, int first, double women, Doubt.@Nullable Kind expected) {
        Population added = place(code, first, 2021, 1, women);
        assertThat(doubts(new Release(List.of(STORED, added)), new Release(List.of(added))))
                .isEqualTo(Stream.ofNullable(expected).toList());
    }

    @Test
    void futureWomenMustBeWomenOfTheFuture() {
        assertThat(doubtsOfWomen(surface(2021, 2030, AGES, age -> 5000))).isEmpty();
        assertThat(doubtsOfWomen(surface(2021, 2030, AGES, age -> 5))).containsExactly(Doubt.Kind.UNIT);
        assertThat(doubtsOfWomen(surface(2015, 2020, AGES, age -> 5000))).containsExactly(Doubt.Kind.WOMEN_UNUSED);
        assertThatThrownBy(() -> doubtsOfWomen(surface(2021, 2030, AGES, age -> 5000 * rate(age))))
                .hasMessageContaining("look like births");
    }
}

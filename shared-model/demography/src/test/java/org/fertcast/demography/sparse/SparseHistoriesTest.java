package org.fertcast.demography.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.notice.Notices;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SparseHistoriesTest {
    private static final Range YEARS = new Range(1970, 2010);
    private static final Range AGES = new Range(15, 49);

    @Test
    void surveysAreJoinedByStraightLinesAndStayMarked() {
        History history = history(byAge(List.of(1975, 1986, 1990, 2003, 2010)::contains), 2010);

        assertThat(history.rates().years()).isEqualTo(new Range(1975, 2010));
        assertThat(history.rates().atAge(1999, 30)).isCloseTo(falling(1999, 30), within(1e-12));
        assertThat(history.rates().years().stream().filter(history::isObserved))
                .containsExactly(1975, 1986, 1990, 2003, 2010);
        assertThat(history.notes()).singleElement().asString().contains("5 of the years 1975-2010");
        assertThat(warning(history)).contains("31 interpolated years");
    }

    @Test
    void nothingIsInterpolatedTowardsALaterYear() {
        assertThat(history(byAge(year -> year % 5 == 0), 2008))
                .isEqualTo(history(byAge(year -> year % 5 == 0 && year < 2008), 2010));
    }

    @Test
    void aVeryLongGapIsNotBridged() {
        History history = history(byAge(List.of(1970, 2000, 2010)::contains), 2010);

        assertThat(history.rates().firstYear()).isEqualTo(2000);
        assertThat(history.notes()).anyMatch(note -> note.contains("before 2000 were left out"));
    }

    @Test
    void aLongYearlySeriesIsLeftAsItIs() {
        Population population = byAge(year -> year == 1980 || year >= 1990);

        assertThat(history(population, 2010)).isEqualTo(History.of(population, YEARS, null));
        assertThat(warning(history(population, 2010))).isNull();
    }

    @Test
    void totalsKeepTheirValueUnderTheModelSchedule() {
        History history = history(totals(year -> year % 5 == 0 ? 7 - (year - 1970) / 8.0 : Double.NaN), 2010);

        assertThat(history.borrowedAges()).isTrue();
        for (int year = 1970; year <= 2010; year++) {
            assertThat(Arrays.stream(history.rates().row(year)).sum()).isCloseTo(7 - (year - 1970) / 8.0, within(1e-9));
            assertThat(meanAge(history, year)).isCloseTo(29, within(0.1));
        }
        assertThat(history.notes().get(0)).contains("model schedule");
    }

    @Test
    void agesComeFromPopulationsAtTheSameLevelAndNotFromLaterYears() {
        List<Population> pool = List.of(
                Fixtures.population("LATE", YEARS, 1e5, (year, age) -> Fixtures.bell(age - (year > 2000 ? 6 : 2))),
                Fixtures.population("HIGH", YEARS, 1e5, (year, age) -> 3 * Fixtures.bell(age + 2)));
        Range seen = new Range(0, 2000);

        History history = Objects.requireNonNull(SparseHistories.of(
                totals(year -> 1.7), seen, null, () -> new AgePatterns(AgePatterns.learn(pool, seen))));

        assertThat(meanAge(history, 2000)).isCloseTo(meanAge(history(pool.get(0), 2000), 2000), within(0.1));
        assertThat(history.notes().get(0)).contains("borrowed", "2 other populations");
        assertThat(warning(history)).contains("ages were not observed");
    }

    private static double falling(double year, double age) {
        return Fixtures.bell(age) * (1 + (2010 - year) / 50);
    }

    private static History history(Population population, int origin) {
        return Objects.requireNonNull(SparseHistories.of(population, new Range(0, origin), null));
    }

    private static Population byAge(IntPredicate observed) {
        return Population.of(
                "A",
                LexisTable.ofRates(Fixtures.surface(
                        YEARS, AGES, (year, age) -> observed.test((int) year) ? falling(year, age) : Double.NaN)));
    }

    private static Population totals(IntToDoubleFunction tfr) {
        double[][] rates = YEARS.stream()
                .mapToObj(year -> new double[] {tfr.applyAsDouble(year) / 35})
                .toArray(double[][]::new);
        return Population.of("T", LexisTable.ofRates(new Surface(YEARS.first(), AgeGroups.even(15, 35, 1), rates)));
    }

    private static double meanAge(History history, int year) {
        double[] rates = history.rates().row(year);
        int first = history.rates().ages().firstAge();
        return IntStream.range(0, rates.length)
                        .mapToDouble(x -> (first + x + 0.5) * rates[x])
                        .sum()
                / Arrays.stream(rates).sum();
    }

    private static @Nullable String warning(History seen) {
        return Notices.warning(SparseHistories.notices(seen));
    }
}

package org.fertcast.demography.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.Places;
import org.fertcast.demography.check.DataChecks.Finding;
import org.fertcast.demography.check.DataChecks.Kind;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.simulate.SimulatedData;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataChecksTest {
    private static final Range YEARS = new Range(1995, 2020);

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 6, 9, 11})
    void aLastYearWithMonthsMissingIsFoundWithOrWithoutCounts(int months) {
        Population population = scaled(year -> year == 2020 ? months / 12.0 : 1);

        assertThat(DataChecks.of(population))
                .extracting(Finding::kind, Finding::year)
                .containsExactly(tuple(Kind.INCOMPLETE_YEAR, 2020));
        assertThat(warning(Population.of("A", LexisTable.ofRates(population.rates()))))
                .contains("2020, looks incomplete", "--last-year 2019");
    }

    @Test
    void theWarningReachesTheForecast() {
        assertThat(Fixtures.forecast(scaled(year -> year == 2020 ? 0.5 : 1), "rw", 2020)
                        .provenance()
                        .warning())
                .contains("looks incomplete");
    }

    @Test
    void aLastingStepIsABreakButOneOddYearIsNot() {
        assertThat(DataChecks.of(scaled(year -> year >= 2012 ? 1.3 : 1)))
                .extracting(Finding::kind, Finding::year)
                .containsExactly(tuple(Kind.BREAK, 2012));
        assertThat(DataChecks.of(scaled(year -> year == 2012 ? 0.7 : 1))).isEmpty();
    }

    @Test
    void anOldBreakIsReportedButIsNoWarningForAForecast() {
        Population population = Places.counted(YEARS, (year, age) -> year < 2000 ? 30_000 : 40_000, Places::bell, 1);

        assertThat(DataChecks.of(population))
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("women", "2000");
        assertThat(warning(population)).isNull();
    }

    @Test
    void chanceAndSteadyChangeAreNoFindings() {
        for (int seed = 0; seed < 60; seed++) {
            double women = Math.pow(10, seed % 5);
            DoubleBinaryOperator falling = (year, age) -> Fixtures.bell(age) * Math.exp(-0.03 * (year - 2020));
            assertThat(DataChecks.of(Places.counted(YEARS, (year, age) -> women, falling, seed)))
                    .as("seed %d", seed)
                    .isEmpty();
        }
        assertThat(SimulatedData.release(5, 70, 2).populations()).allMatch(one -> warning(one) == null);
    }

    @Test
    void womenInThousandsAreFoundWithOrWithoutBirths() {
        LexisTable table = scaled(year -> 1).period();
        Surface thousands = Fixtures.surface(YEARS, Places.AGES, (year, age) -> 40);

        assertThat(warning(Population.of("A", new LexisTable(table.rates(), table.births(), thousands))))
                .contains("were counted", "thousands");
        assertThat(warning(Population.of("A", new LexisTable(table.rates(), null, thousands))))
                .contains("none of the chance", "thousands");
    }

    @Test
    void givenWomenAreHeldAgainstTheLastYear() {
        Population seen = scaled(year -> 1);

        assertThat(DataChecks.ofWomen(seen, given((year, age) -> 41_000))).isEmpty();
        assertThat(DataChecks.ofWomen(seen, given((year, age) -> 81_000)).get(0).message())
                .contains("both sexes");
        assertThat(DataChecks.ofWomen(seen, given((year, age) -> year < 2025 ? 40_000 : 40)))
                .extracting(Finding::kind, Finding::year)
                .containsExactly(tuple(Kind.BREAK, 2025));
    }

    private static Surface given(DoubleBinaryOperator women) {
        return Fixtures.surface(new Range(2021, 2030), Places.AGES, women);
    }

    private static Population scaled(DoubleUnaryOperator byYear) {
        return Places.counted(
                YEARS, (year, age) -> 40_000, (year, age) -> Fixtures.bell(age) * byYear.applyAsDouble(year), 7);
    }

    private static @Nullable String warning(Population seen) {
        return Notices.warning(DataChecks.notices(seen));
    }
}

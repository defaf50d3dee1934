package org.fertcast.demography.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.junit.jupiter.api.Test;

class CohortSurfaceTest {
    private static final Population PERIOD =
            Fixtures.population("A", new Range(1990, 2005), 1000, (year, age) -> age / 1000);

    private static CohortSurface at2000(Population population) {
        return CohortSurface.of(History.of(population, new Range(0, 2000), null));
    }

    @Test
    void periodRatesAreAveragedOverTwoAgesWithANote() {
        CohortSurface surface = at2000(PERIOD);
        assertThat(surface.rate(1970, 30)).isCloseTo(0.0295, within(1e-12));
        assertThat(surface.births(1970, 30)).isCloseTo(29.5, within(1e-9));
        assertThat(surface.rate(1970, 31)).isNaN();
        assertThat(surface.notes()).containsExactly("Cohort rates were derived from period rates.");
    }

    @Test
    void observedCellsComeFirst() {
        LexisTable cohorts = Fixtures.population("A", new Range(1991, 2005), 500, (year, age) -> 0.1)
                .period();
        CohortSurface surface =
                at2000(new Population("A", "A", AgeDefinition.COMPLETED, PERIOD.period(), cohorts, List.of()));
        assertThat(surface.rate(1970, 30)).isEqualTo(0.1);
        assertThat(surface.exposure(1970, 30)).isEqualTo(500);
        assertThat(surface.rate(1970, 20)).isCloseTo(0.0195, within(1e-12));
        assertThat(surface.notes()).singleElement().asString().contains("35 cells");
    }

    @Test
    void derivedRatesAreCloseToObservedOnes() {
        Population whole = RealData.release("hfd/2014-09-25").get("NLD");
        CohortSurface observed = at2000(whole);
        CohortSurface derived = at2000(Population.of("NLD", whole.period()));
        assertThat(observed.notes()).isEmpty();
        ToDoubleFunction<CohortSurface> total = surface -> IntStream.rangeClosed(15, 49)
                .mapToDouble(age -> surface.rate(1950, age))
                .sum();
        assertThat(total.applyAsDouble(derived))
                .isNotEqualTo(total.applyAsDouble(observed))
                .isCloseTo(total.applyAsDouble(observed), within(0.02));
    }
}

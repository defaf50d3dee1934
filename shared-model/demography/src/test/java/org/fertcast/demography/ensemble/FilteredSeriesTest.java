package org.fertcast.demography.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fertcast.demography.ensemble.Examples.ORIGIN;
import static org.fertcast.demography.ensemble.Examples.lastYears;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Test;

class FilteredSeriesTest {
    private static final Population NOISY =
            Examples.sampled("A", lastYears(40), 2000, (year, age) -> Fixtures.bell(age));

    @Test
    void theNoiseMeasuredFromRatesAloneIsPoissons() {
        Noise noise =
                Examples.filtered(Examples.withoutCounts(NOISY), ORIGIN).last().noise();

        // The noise is estimated from about 300 differences, so its standard error is near 12%.
        assertThat(noise.measured()).isCloseTo(1.0 / (4 * 2000), withinPercentage(30));
        assertThat(noise.poisson()).isZero();
        assertThat(Examples.filtered(NOISY, ORIGIN).last().noise().poisson()).isCloseTo(1.0 / 8000, within(1e-12));
    }

    @Test
    void theFilterRemovesMostOfTheNoise() {
        double raw = 0;
        double filtered = 0;
        for (FilteredYear state : Examples.filtered(NOISY, ORIGIN).states().subList(10, 40)) {
            for (int age = 18; age <= 40; age++) {
                double truth = Math.sqrt(Fixtures.bell(age));
                raw += Math.pow(state.roots()[age - 12] - truth, 2);
                filtered += Math.pow(state.level()[age - 12] - truth, 2);
            }
        }

        assertThat(filtered).isLessThan(0.3 * raw);
    }

    @Test
    void theFilterFindsASlopeThatFollowsItsModel() {
        TrendFilter filter = new TrendFilter(Vectors.filled(10, 0.3), 1e-9);
        for (int year = 1; year <= 25; year++) {
            filter.update(Vectors.filled(10, 0.3 - 0.02 * Horizon.carried(year, TrendFilter.DAMPING)), 1e-9);
        }

        assertThat(filter.slope()[4]).isCloseTo(-0.02 * Math.pow(TrendFilter.DAMPING, 25), withinPercentage(1));
    }

    @Test
    void theLeadIsTheCohortsBirthsLessThePeriods() {
        FilteredSeries filtered = Examples.filtered(
                Fixtures.population("A", lastYears(40), 1e6, (year, age) -> Fixtures.bell(age - 0.1 * (year - ORIGIN))),
                ORIGIN);
        int x = 30 - 12;

        double difference = IntStream.range(0, x)
                .mapToDouble(a -> Math.pow(filtered.in(ORIGIN - x + a).level()[a], 2)
                        - Math.pow(filtered.last().level()[a], 2))
                .sum();

        assertThat(difference).isPositive();
        assertThat(filtered.last().lead()[x])
                .isCloseTo(difference / filtered.last().total(), within(1e-12));
    }

    @Test
    void aPopulationThatHasEndedFadesFromThePoolsAverage() {
        FilteredSeries current =
                Examples.filtered(Fixtures.population("A", lastYears(20), 1e6, (year, age) -> 0.01), ORIGIN);
        FilteredSeries ended =
                Examples.filtered(Fixtures.population("B", lastYears(20), 1e6, (year, age) -> 0.04), ORIGIN - 1);

        PoolAverages averages = PoolAverages.of(Stream.of(current, ended), lastYears(20), 55);

        assertThat(averages.beside(current.last(), Examples.AGES, PoolAverages.Quantity.LEVEL)[5])
                .isCloseTo((0.1 + 0.6 * 0.2) / 1.6, within(1e-9));
    }
}

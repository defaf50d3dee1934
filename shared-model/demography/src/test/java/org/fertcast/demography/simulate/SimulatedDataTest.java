package org.fertcast.demography.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.junit.jupiter.api.Test;

class SimulatedDataTest {
    private final Release release = SimulatedData.release(8, 70, 7);

    @Test
    void everyPopulationHasABoomABustAndPostponement() {
        assertThat(release.populations()).allSatisfy(population -> {
            assertThat(population.name()).endsWith("(simulated)");
            assertThat(population.schedule(1962).tfr())
                    .isBetween(2.0, 4.2)
                    .isGreaterThan(population.schedule(1995).tfr() + 0.3);
            assertThat(population.schedule(2019).mab())
                    .isBetween(28.0, 33.0)
                    .isGreaterThan(population.schedule(1980).mab() + 2);
            assertThat(population.schedule(2019).sdab()).isBetween(4.0, 6.5);
        });
    }

    @Test
    void moreYearsAndPopulationsOnlyAdd() {
        Population shorter = SimulatedData.release(2, 40, 7).get("SIM_BREVANIA");
        assertThat(release.get("SIM_BREVANIA").within(new Range(1950, 1989), null))
                .isEqualTo(shorter);
        assertThat(SimulatedData.release(2, 40, 8).get("SIM_BREVANIA")).isNotEqualTo(shorter);
    }
}

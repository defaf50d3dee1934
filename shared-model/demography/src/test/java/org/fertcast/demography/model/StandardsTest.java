package org.fertcast.demography.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Test;

class StandardsTest {
    private static final Population EAST = Samples.population("DEUTE", Samples.bell(25), 1);
    private static final Population WEST = Samples.population("DEUTW", Samples.bell(31), 3);
    private static final Release RELEASE =
            new Release(List.of(EAST, WEST, Samples.population("DEUTNP", Samples.bell(40), 4)));

    @Test
    void averagesCountEachWomanOnce() {
        double east = EAST.rates().atAge(2000, 25);
        double west = WEST.rates().atAge(2000, 25);
        assertThat(standard().rates()[10]).isCloseTo((east + west) / 2, within(1e-15));
        assertThat(standard("standard-weights", "exposure").rates()[10])
                .isCloseTo((east + 3 * west) / 4, within(1e-15));
    }

    @Test
    void aStandardCanBeAnotherPopulationAModelOrOnesOwnRates() {
        assertThat(standard("standard", "DEUTW").rates())
                .containsExactly(WEST.rates().row(2000));
        assertThat(standard("standard", "own", "standard-model", "hadwiger").rates())
                .containsExactly(
                        Models.fit("hadwiger", EAST.schedule(2000)).fitted().rates());
        assertThat(standard("standard-rates", "20:0.1, 21:0.2").rates()).containsExactly(0.1, 0.2);
    }

    @Test
    void aStandardCanBeAnotherYear() {
        Release release = SimulatedData.release(3, 5, 1);
        Population first = release.populations().get(0);
        int last = first.lastYear();
        Standards previous =
                new Standards(release, Samples.settings("topals", "standard", "own", "standard-years", "previous"));
        assertThat(previous.of(first, last).rates())
                .containsExactly(first.rates().row(last - 1));
        assertThatThrownBy(() -> previous.of(first, first.rates().firstYear())).isInstanceOf(SkippedException.class);
    }

    @Test
    void aLonePopulationIsNotItsOwnStandard() {
        Population lone = SimulatedData.release(1, 20, 1).populations().get(0);
        Schedule standard =
                new Standards(new Release(List.of(lone)), Samples.settings("topals")).of(lone, lone.lastYear());
        assertThat(standard.tfr())
                .isCloseTo(
                        lone.rates().years().stream()
                                .mapToDouble(year -> lone.schedule(year).tfr())
                                .average()
                                .orElseThrow(),
                        within(1e-12));
    }

    @Test
    void badSettingsAreRefusedBeforeAnyFit() {
        Map.of(
                        "standard", "XYZ",
                        "standard-years", "2001-1990",
                        "standard-model", "topals",
                        "standard-rates", "20:0.1,25:0.2")
                .forEach((name, value) -> assertThatThrownBy(
                                () -> new Standards(RELEASE, Samples.settings("topals", name, value)))
                        .isInstanceOf(BadInputException.class));
    }

    private static Schedule standard(String... settings) {
        return new Standards(RELEASE, Samples.settings("topals", settings)).of(EAST, 2000);
    }
}

package org.fertcast.demography.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Test;

class BaselinesTest {
    private static final Population SIMULATED =
            SimulatedData.release(1, 50, 3).populations().get(0);
    private static final double Z80 = 1.2815515655446004;

    @Test
    void randomWalkKeepsTheLastRatesExactlyAndItsVarianceGrowsWithTheHorizon() {
        double[] series = SIMULATED.rates().series(28 - 12);
        double variance = IntStream.range(1, 50)
                        .mapToDouble(t -> Math.pow(series[t] - series[t - 1], 2))
                        .sum()
                / 49;

        double[] cell = Fixtures.forecast(SIMULATED, "rw", 1999)
                .rateBands(Measure.ASFR, 9)
                .at(2008, 28);

        assertThat(cell[0]).isEqualTo(series[49]);
        assertThat(cell[6] - cell[0]).isCloseTo(Z80 * Math.sqrt(9 * variance), within(1e-8));
    }

    @Test
    void driftAddsItsOwnUncertainty() {
        double[] series = SIMULATED.rates().series(30 - 12);
        double drift = (series[49] - series[0]) / 49;
        double variance = IntStream.range(1, 50)
                        .mapToDouble(t -> Math.pow(series[t] - series[t - 1] - drift, 2))
                        .sum()
                / 48;

        double[] cell = Fixtures.forecast(SIMULATED, "rw-drift", 1999)
                .rateBands(Measure.ASFR, 7)
                .at(2006, 30);

        assertThat(cell[0]).isCloseTo(series[49] + 7 * drift, within(1e-12));
        assertThat(cell[6] - cell[0]).isCloseTo(Z80 * Math.sqrt(variance * (7 + 49.0 / 49)), within(1e-8));
    }

    @Test
    void agesMoveTogetherSoTheTotalIsAsUncertainAsItsOwnRandomWalk() {
        double variance = IntStream.range(1951, 2000)
                        .mapToDouble(year -> Math.pow(
                                SIMULATED.schedule(year).tfr()
                                        - SIMULATED.schedule(year - 1).tfr(),
                                2))
                        .sum()
                / 49;

        double[] tfr = Fixtures.forecast(SIMULATED, "rw", 1999)
                .bands(Measure.TFR)
                .orElseThrow()
                .at(2001);

        // The forecast's 80% interval is estimated from 500 pairs of sample paths, which gives each quantile a relative
        // standard error of 4%.
        assertThat((tfr[6] - tfr[3]) / 2 / (Z80 * Math.sqrt(2 * variance))).isBetween(0.88, 1.12);
    }

    @Test
    void freezeSlopeStopsAfterFiveYearsAndPoolsItsVariance() {
        double[] steady = {0, 1, 2, 3, 4};
        double[] jumpy = {0, 2, 2, 2, 4};
        Release release = new Release(List.of(rising("STEADY", steady), rising("JUMPY", jumpy)));

        Forecast forecast = Projector.project(
                new Fitting(release).fit(Specification.of(Methods.get("freeze-slope")), "STEADY", 2004), 30);

        double[] cell = forecast.rateBands(Measure.ASFR, 8).at(2012, 30);
        double variance = 4.0 / 7; // shocks 0, 0, 0, 0 and 1, -1, -1, 1
        assertThat(cell[0]).isCloseTo(0.05 + 0.001 * (4 + 5), within(1e-12));
        assertThat(cell[6] - cell[0]).isCloseTo(Z80 * 0.001 * Math.sqrt(variance * (25.0 / 4 + 8)), within(1e-9));
    }

    private static Population rising(String code, double[] index) {
        return Fixtures.population(
                code, new Range(2000, 2004), 1, (year, age) -> 0.05 + 0.001 * index[(int) year - 2000]);
    }
}

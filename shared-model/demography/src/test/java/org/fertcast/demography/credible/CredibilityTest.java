package org.fertcast.demography.credible;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.Places;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CredibilityTest {
    private static final Range YEARS = new Range(1991, 2020);
    private static final Population TOWN = town(250);

    @ParameterizedTest
    @ValueSource(strings = {"lee-carter", "rw", "rw-drift"})
    void pointBandsAndPathsAgreeInATownWithOrWithoutCounts(String method) {
        for (Population town : List.of(TOWN, Population.of("A", LexisTable.ofRates(TOWN.rates())))) {
            Forecast forecast = Fixtures.forecast(town, method, 2020);
            double[] band = forecast.bands(Measure.TFR).orElseThrow().at(2050);
            double[] totals = forecast.paths(1000)
                    .mapToDouble(path -> Indicators.tfr(path[29]))
                    .toArray();

            assertThat(band[0]).isStrictlyBetween(band[4], band[5]);
            assertThat(SampleQuantiles.of(totals, 0.5)).isCloseTo(band[0], withinPercentage(6));
            assertThat(SampleQuantiles.of(totals, 0.9)).isCloseTo(band[6], withinPercentage(10));
        }
    }

    @Test
    void rescaledPathsKeepThePointSayWhatWasDoneAndAreReadBack() {
        Forecast forecast = Fixtures.forecast(TOWN, "rw", 2020);
        PredictiveDistribution made = forecast.distribution();
        PredictiveDistribution read = Distributions.read(made.family(), made.frame(), made.parameters());

        assertThat(forecast.central(Measure.ASFR)[29])
                .containsExactly(TOWN.rates().row(2020), within(1e-15));
        assertThat(forecast.provenance().notes()).anyMatch(note -> note.contains("rescaled"));
        assertThat(forecast.provenance().warning()).contains("takes chance for real change");
        assertThat(Forecast.of(forecast.provenance(), forecast.definition(), read, forecast.jumpOff())
                        .totals())
                .isEqualTo(forecast.totals());
    }

    @Test
    void aScaleThatExplodesGivesAPossibleBandOrASkip() {
        try {
            Forecast forecast = Projector.project(Fixtures.fit(TOWN, "rw", Map.of("lambda", "0.1"), 2020), 30);
            assertThat(forecast.bands(Measure.TFR).orElseThrow().at(2050)[8]).isLessThanOrEqualTo(12.001);
        } catch (SkippedException skip) {
            assertThat(skip).hasMessageContainingAll("rw ", "births a year");
        }
    }

    @Test
    void aMethodThatMisreadsAVillageIsSkipped() {
        assertThatThrownBy(() -> Fixtures.forecast(town(8), "hu", 2020))
                .isInstanceOf(SkippedException.class)
                .hasMessageContainingAll("hu starts from", "births a year", "ensemble");
    }

    @Test
    void anImpossibleTrendIsSkipped() {
        Population soaring = Places.exact(
                new Range(2016, 2020),
                (year, age) -> 1e5,
                (year, age) -> Fixtures.bell(age) * (1 + 0.3 * (year - 2016)));

        assertThatThrownBy(() -> Fixtures.forecast(soaring, "rw-drift", 2020))
                .isInstanceOf(SkippedException.class)
                .hasMessageContaining("impossible result");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hu", "hu-robust", "moments", "freeze-slope"})
    void bandsFromASteadyFallAreSaidToBeTooNarrow(String method) {
        Population falling = Places.counted(
                new Range(2009, 2020),
                (year, age) -> 1e6,
                (year, age) -> Fixtures.bell(age) * (1 - 0.008 * (year - 2009)),
                3);

        assertThat(Fixtures.forecast(falling, method, 2020).provenance().warning())
                .containsOnlyOnce("too narrow");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw", "arima"})
    void bandsOfNoWidthSaySo(String method) {
        Population constant = Places.exact(YEARS, (year, age) -> 1e4, (year, age) -> Fixtures.bell(age));

        assertThat(Fixtures.forecast(constant, method, 2020).provenance().warning())
                .contains("no width");
    }

    @Test
    void anOrdinaryForecastIsLeftAlone() {
        Forecast forecast =
                Fixtures.forecast(SimulatedData.release(1, 60, 3).populations().get(0), "rw", 2009);

        assertThat(forecast.distribution().family()).isEqualTo("gaussian");
        assertThat(forecast.provenance().warning()).isNull();
    }

    private static Population town(double women) {
        return Places.counted(YEARS, (year, age) -> women, (year, age) -> Fixtures.bell(age), 5);
    }
}

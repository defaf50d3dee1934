package org.fertcast.demography.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fertcast.demography.ensemble.Examples.ORIGIN;
import static org.fertcast.demography.ensemble.Examples.lastYears;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnsembleTest {
    private static final Release POOL = SimulatedData.release(6, 60, 2);

    @Test
    void isTheDefault() {
        assertThat(Methods.preferred()).isInstanceOf(Ensemble.class);
    }

    @Test
    void aShortSeriesTakesOnTheMovementOfABorrowedPool() {
        DoubleBinaryOperator ageing = (year, age) -> Fixtures.bell(age - 0.1 * (year - ORIGIN));
        Release pool = new Release(IntStream.range(0, 12)
                .mapToObj(i -> Examples.sampled("P" + i, lastYears(40), 1e5, ageing))
                .toList());
        Population own = Examples.sampled("OWN", lastYears(2), 1e5, ageing);

        Forecast borrowing = forecast(own, pool);

        assertThat(error(borrowing, ageing)).isLessThan(0.8 * error(forecast(own, Release.EMPTY), ageing));
        assertThat(borrowing.provenance().notes()).anyMatch(note -> note.contains("12 populations, 1970-2009: P0, P1"));
        assertThat(borrowing.provenance().warning()).contains("fewer than 3 years");
    }

    @Test
    void saysWhatALonePopulationTaughtIt() {
        Forecast five = forecast(Examples.sampled("OWN", lastYears(5), 1e4, Examples::steady), Release.EMPTY);
        Forecast twenty = forecast(Examples.sampled("OWN", lastYears(20), 1e4, Examples::steady), Release.EMPTY);

        assertThat(five.provenance().notes())
                .anyMatch(note -> note.contains("nothing was learnt"))
                .anyMatch(note -> note.contains("too few past forecasts"));
        assertThat(String.valueOf(five.provenance().warning())).doesNotContain("trend is unknown");
        assertThat(twenty.provenance().notes())
                .anyMatch(note -> note.contains("OWN alone, 1990-2009"))
                .anyMatch(note -> note.contains("up to horizon 5;"));
    }

    @Test
    void aWholeBesideItsPartsIsForecastButTeachesNothing() {
        Population west = Population.of("DEUTW", POOL.populations().get(0).period());
        Population whole = Population.of("DEUTNP", POOL.populations().get(1).period());

        assertThat(forecast(west, new Release(List.of(whole))).distribution().parameters())
                .isEqualTo(forecast(west, Release.EMPTY).distribution().parameters());
        assertThat(forecast(whole, new Release(List.of(west))).provenance().notes())
                .anyMatch(note -> note.contains("DEUTW alone"));
    }

    @Tag("slow")
    @Test
    void fewerWomenGiveWiderBandsWithOrWithoutExposures() {
        List<UnaryOperator<Population>> forms = List.of(population -> population, Examples::withoutCounts);
        for (UnaryOperator<Population> form : forms) {
            double[] widths = Stream.of(1e6, 1e4, 300.0)
                    .map(women -> form.apply(Examples.sampled("OWN", lastYears(20), women, Examples::steady)))
                    .mapToDouble(population -> widthNextYear(forecast(population, POOL)))
                    .toArray();

            assertThat(widths[1]).isGreaterThan(1.5 * widths[0]);
            // The expected width is that of the 95% band of a Poisson rate of 0.13 among 300 women.
            assertThat(widths[2]).isCloseTo(2 * 1.96 * Math.sqrt(Fixtures.bell(29) / 300), withinPercentage(35));
        }
    }

    @Test
    void smoothedRatesOfFewWomenKeepTheirLevelAndGetWideBands() {
        Forecast few = forecast(Fixtures.population("OWN", lastYears(20), 200, Examples::steady), Release.EMPTY);
        Forecast many = forecast(Fixtures.population("OWN", lastYears(20), 1e6, Examples::steady), Release.EMPTY);

        assertThat(widthNextYear(few)).isGreaterThan(10 * widthNextYear(many));
        assertThat(tfr(few, 1)[0]).isCloseTo(1.8, within(0.005));
    }

    /** Averaging the square roots of the rates with no bias correction would give a TFR of about 1.5, not 1.8. */
    @Tag("slow")
    @Test
    void theTotalOfAVillageIsNotBiasedDown() {
        double mean = IntStream.range(0, 20)
                .mapToObj(i -> Examples.sampled("V" + i, lastYears(12), 40, Examples::steady))
                .mapToDouble(village -> tfr(forecast(village, Release.EMPTY), 1)[0])
                .average()
                .orElseThrow();

        assertThat(mean).isCloseTo(1.8, within(0.1));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {8, 40})
    void aTransitionFromHighFertilityGoesOn(int years) {
        DoubleBinaryOperator falling = (year, age) -> Fixtures.bell(age) / 1.8 * (4.5 - 0.07 * (year - ORIGIN));
        Population own = Examples.sampled("OWN", lastYears(years), 1e5, falling);
        double frozen = error(Fixtures.forecast(own, "rw", ORIGIN), falling);

        assertThat(error(forecast(own, Release.EMPTY), falling)).isLessThan(0.6 * frozen);
        assertThat(error(forecast(own, POOL), falling)).isLessThan(0.6 * frozen);
    }

    @Test
    void aPatternUnlikeThePoolsIsNotPulledToIt() {
        DoubleBinaryOperator early = (year, age) -> 1.5 * Fixtures.bell(age + 9);

        Forecast forecast = forecast(Examples.sampled("OWN", lastYears(30), 1e5, early), POOL);

        assertThat(forecast.bands(Measure.MAB).orElseThrow().at(ORIGIN + 10)[0])
                .isCloseTo(forecast.bands(Measure.MAB).orElseThrow().at(ORIGIN + 1)[0], within(0.3));
        assertThat(forecast.provenance().notes()).anyMatch(note -> note.contains("far from the pool"));
    }

    @Test
    void bandsWidenAndStayPlausibleForACentury() {
        Forecast forecast = forecast(POOL.populations().get(0), POOL);

        assertThat(IntStream.of(1, 5, 10, 20, 50)
                        .mapToDouble(h -> tfr(forecast, h)[8] - tfr(forecast, h)[1])
                        .toArray())
                .isSorted();
        assertThat(tfr(forecast, 100)[1]).isGreaterThan(0.5);
        assertThat(tfr(forecast, 100)[8]).isLessThan(4);
        assertThat(tfr(forecast, 100)[0]).isCloseTo(tfr(forecast, 50)[0], within(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"15-49", "10-60", "30-31", "30"})
    void borrowsFromAPoolWithOtherAgesAndEarlierYears(String text) {
        Range ages = Range.parse(text);
        Surface rates = Fixtures.surface(lastYears(9), ages, Examples::steady);
        Release earlier = new Release(POOL.populations().stream()
                .map(population -> Objects.requireNonNull(population.within(new Range(0, ORIGIN - 12), null)))
                .toList());

        Forecast forecast = forecast(
                new Population("OWN", "", AgeDefinition.REACHED, LexisTable.ofRates(rates), null, List.of()), earlier);

        assertThat(forecast.ages()).isEqualTo(ages);
        assertThat(tfr(forecast, 1)[0])
                .isCloseTo(Arrays.stream(rates.row(ORIGIN)).sum(), withinPercentage(3));
    }

    @Test
    void noBirthsGiveNoBirths() {
        Forecast forecast = forecast(Fixtures.population("OWN", lastYears(30), 1e3, (year, age) -> 0), POOL);

        assertThat(tfr(forecast, 50)[0]).isCloseTo(0, within(1e-6));
    }

    private static Forecast forecast(Population own, Release borrowed) {
        Fitting fitting = new Fitting(new Release(List.of(own)), borrowed, new Memo());
        return Projector.project(fitting.fit(Specification.of(new Ensemble()), own.code(), ORIGIN), 100);
    }

    private static double[] tfr(Forecast forecast, int horizon) {
        return forecast.bands(Measure.TFR).orElseThrow().at(ORIGIN + horizon);
    }

    private static double widthNextYear(Forecast forecast) {
        double[] band = forecast.rateBands(Measure.ASFR, 1).at(ORIGIN + 1, 29);
        return band[8] - band[1];
    }

    /** Returns the absolute error of the forecast rates ten years ahead, summed over the ages. */
    private static double error(Forecast forecast, DoubleBinaryOperator truth) {
        double[] rates = forecast.central(Measure.ASFR)[9];
        return Examples.AGES.stream()
                .mapToDouble(age -> Math.abs(rates[age - 12] - truth.applyAsDouble(ORIGIN + 10, age)))
                .sum();
    }
}

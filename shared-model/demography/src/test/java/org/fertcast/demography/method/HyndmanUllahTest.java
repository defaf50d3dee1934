package org.fertcast.demography.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.Places;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HyndmanUllahTest {
    private static final Range YEARS = new Range(1950, 1999);
    private static final Population SIMULATED =
            SimulatedData.release(1, 50, 3).populations().get(0);

    @ParameterizedTest
    @ValueSource(strings = {"ets", "arima"})
    void aPlantedShockIsReportedAndKeptOutOfTheComponents(String scores) {
        Population shocked = Fixtures.population(
                "A",
                YEARS,
                1,
                (year, age) -> SIMULATED.rates().atAge((int) year, (int) age)
                        * (year == 1975 ? Math.exp(-0.25 * Math.max(0, 24 - age)) : 1));
        Map<String, String> settings = Map.of("scores", scores, "components", "3");

        FittedMethod fit = Fixtures.fit(shocked, "hu-robust", settings, 1999);

        assertThat(fit.parameters().vector("outliers")).contains(1975);
        assertThat(fit.provenance().notes()).anyMatch(note -> note.startsWith("Outlying") && note.contains("1975"));
        assertThat(Fixtures.fit(SIMULATED, "hu-robust", settings, 1999)
                        .parameters()
                        .vector("outliers"))
                .doesNotContain(1975);
        assertThat(bend(shocked, "hu-robust", settings)).isLessThan(bend(shocked, "hu", settings) / 5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hu", "hu-robust", "hu-weighted", "lee-carter"})
    void aSteadyTrendOnTheBoxCoxScaleIsContinued(String method) {
        Population trend = Fixtures.population("A", YEARS, 1, (year, age) -> Fixtures.bell(age) * level(year));

        double[][] central = Fixtures.forecast(trend, method, 1999).central(Measure.ASFR);

        assertThat(central[9][29 - 12]).isCloseTo(Fixtures.bell(29) * level(2009), within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hu", "lee-carter"})
    void anObservedJumpOffCarriesTheLastYearsKinkIntoBandsAndPaths(String method) {
        Population kinked = Fixtures.population(
                "A", YEARS, 1, (year, age) -> Fixtures.bell(age) * level(year) * (year == 1999 && age == 30 ? 0.8 : 1));
        double last = kinked.rates().atAge(1999, 30);

        Forecast observed = Projector.project(Fixtures.fit(kinked, method, Map.of("jump-off", "observed"), 1999), 1);
        Forecast fitted = Projector.project(Fixtures.fit(kinked, method, Map.of("jump-off", "fitted"), 1999), 1);

        assertThat(observed.central(Measure.ASFR)[0][18] / last).isCloseTo(1, within(0.02));
        assertThat(observed.paths(100)
                                .mapToDouble(path -> path[0][18])
                                .average()
                                .orElseThrow()
                        / last)
                .isCloseTo(1, within(0.02));
        assertThat(fitted.central(Measure.ASFR)[0][18] / last).isGreaterThan(1.15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hu", "lee-carter"})
    void bandsCoverDataThatFollowTheModel(String method) {
        Random random = new Random(9);
        double coverage = 0;
        for (int run = 0; run < 40; run++) {
            double[] walk = random.doubles(53).map(u -> 0.02 * (u - 0.5)).toArray();
            Arrays.parallelPrefix(walk, Double::sum);
            Surface rates = Fixtures.surface(
                    new Range(1950, 2002),
                    new Range(15, 49),
                    (year, age) -> Fixtures.bell(age)
                            * Math.pow(1 + walk[(int) year - 1950] + 0.004 * random.nextGaussian(), 2.5));
            Population population = Population.of("A", LexisTable.ofRates(rates));
            Forecast forecast =
                    Projector.project(Fixtures.fit(population, method, Map.of("jump-off", "fitted"), 1999), 3);
            Bands bands = forecast.rateBands(Measure.ASFR, 3);
            for (int age = 15; age <= 49; age++) {
                double[] cell = bands.at(2002, age);
                coverage += cell[3] <= rates.atAge(2002, age) && rates.atAge(2002, age) <= cell[6] ? 1.0 / 35 / 40 : 0;
            }
        }

        // The forecast errors are strongly correlated across ages, so the coverage estimated from 40 runs still has a
        // standard error of about 0.05.
        assertThat(coverage).isBetween(0.68, 0.92);
    }

    @Test
    void anObservedJumpOffStartsFromAnOddLastYear() {
        Population bumped = Places.counted(
                new Range(1995, 2020),
                (year, age) -> 5000,
                (year, age) -> Fixtures.bell(age) * (1 - 0.01 * (year - 1995)) * (year == 2020 ? 1.12 : 1),
                2);

        Forecast forecast = Projector.project(Fixtures.fit(bumped, "hu", Map.of("jump-off", "observed"), 2020), 30);

        assertThat(forecast.bands(Measure.TFR).orElseThrow().at(2021)[0])
                .isCloseTo(bumped.schedule(2020).tfr(), within(0.035));
    }

    @Test
    void validationScoresEachWeightByItsOwnEarlierForecasts() {
        double expected = 0;
        for (int origin = 1959; origin < 1965; origin++) {
            double[][] central = Projector.project(
                            Fixtures.fit(SIMULATED, "hu-weighted", Map.of("weight", "0.2"), origin), 1)
                    .central(Measure.ASFR);
            for (int year = origin + 1; year <= 1965; year++) {
                double[] errors = Vectors.difference(
                        central[year - origin - 1], SIMULATED.rates().row(year));
                expected += Arrays.stream(errors).map(Math::abs).average().orElseThrow() / (1965 - origin) / 6;
            }
        }

        Parameters fit = Fixtures.fit(SIMULATED, "hu-weighted", Map.of("margin", "0"), 1965)
                .parameters();

        double[][] validation = fit.matrix("validation");
        assertThat(validation[1][2]).isCloseTo(expected, within(1e-12));
        assertThat(validation[1][Arrays.binarySearch(validation[0], fit.number("weight"))])
                .isEqualTo(Arrays.stream(validation[1]).min().orElseThrow());
    }

    private static double level(double year) {
        return Math.pow(1 - 0.003 * (year - 1950), 2.5);
    }

    /**
     * Returns how much of the clean data's principal components lies outside the span of the components of
     * {@code shocked}, which is the same population with outliers planted in its rates.
     */
    private static double bend(Population shocked, String method, Map<String, String> settings) {
        double[][] clean =
                Fixtures.fit(SIMULATED, method, settings, 1999).parameters().matrix("components");
        double[][] bent =
                Fixtures.fit(shocked, method, settings, 1999).parameters().matrix("components");
        return clean.length
                - Arrays.stream(clean)
                        .flatMapToDouble(a -> Arrays.stream(bent).mapToDouble(b -> Math.pow(Vectors.dot(a, b), 2)))
                        .sum();
    }
}

package org.fertcast.demography.driven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.model.QuadraticSpline;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.series.Arima;
import org.fertcast.demography.series.SeriesModel;
import org.junit.jupiter.api.Test;

class DrivenMethodsTest {
    private static final Range YEARS = new Range(1970, 2000);
    private static final Range AGES = new Range(12, 55);

    @Test
    void momentsCarriesAPostponementOn() {
        Population population =
                Fixtures.population("A", YEARS, 1e5, (year, age) -> Fixtures.bell(age - 0.1 * (year - 2000)));
        Forecast forecast = Fixtures.forecast(population, "moments", 2000);
        assertThat(forecast.bands(Measure.MAB).orElseThrow().at(2010)[0])
                .isCloseTo(population.schedule(2000).mab() + 1, within(0.03));
        assertThat(forecast.central(Measure.ASFR)[9][35 - 12]).isCloseTo(Fixtures.bell(34), within(0.001));
    }

    @Test
    void noiseAtEachAgeDoesNotRaiseTotalFertility() {
        Population noisy = Fixtures.population(
                "A", YEARS, 1e3, (year, age) -> Fixtures.bell(age) * (1 + ((year + age) % 2 == 0 ? 0.3 : -0.3)));
        double[] tfr = Fixtures.forecast(noisy, "moments", 2000)
                .bands(Measure.TFR)
                .orElseThrow()
                .at(2030);
        assertThat(new double[] {tfr[1], tfr[8]}).containsExactly(new double[] {1.8, 1.8}, within(0.01));
    }

    @Test
    void theSplineCarriesItsParametersOn() {
        Function<Double, QuadraticSpline> truth =
                year -> new QuadraticSpline(0.14, 15, 28 + 0.1 * (year - 2000), 35 + 0.1 * (year - 2000));
        Population population = Fixtures.population(
                "A", YEARS, 1e5, (year, age) -> truth.apply(year).rate(age + 0.5));
        assertThat(Fixtures.forecast(population, "quadratic-spline", 2000).central(Measure.ASFR)[9])
                .containsExactly(truth.apply(2010.0).rates(AGES, AgeDefinition.COMPLETED), within(1e-4));
    }

    @Test
    void topalsRecoversTheSpeedOfConvergence() {
        Release release = new Release(List.of(
                Fixtures.population(
                        "A", YEARS, 1e5, (year, age) -> Fixtures.bell(age) * (1 - 0.5 * Math.pow(0.95, year - 1970))),
                Fixtures.population("B", YEARS, 1e5, (year, age) -> Fixtures.bell(age))));
        Function<Map<String, String>, FittedMethod> fit = settings ->
                new Fitting(release).fit(Specification.of(new TopalsMethod(), settings, null, null, 1), "A", 2000);
        FittedMethod fitted = fit.apply(Map.of("target", "B"));
        assertThat(fitted.parameters().number("drivers.ratio_29.ar")).isCloseTo(0.95, within(1e-9));
        assertThat(Projector.project(fitted, 30).central(Measure.ASFR)[9][30 - 12])
                .isCloseTo(Fixtures.bell(30) * (1 - 0.5 * Math.pow(0.95, 40)), within(1e-9));
        assertThat(fit.apply(Map.of("target", "own", "target-year", "1980"))
                        .provenance()
                        .notes()
                        .toString())
                .contains("A in 1980");
        assertThatThrownBy(() -> fit.apply(Map.of("target", "B", "target-year", "2001")))
                .isInstanceOf(SkippedException.class);
        assertThatThrownBy(() -> fit.apply(Map.of("target", "C"))).hasMessageContaining("'C'");
    }

    @Test
    void driversKeepTheCorrelationOfTheirErrors() {
        Random random = new Random(1);
        double[] first = random.doubles(50, -1, 1).toArray();
        double[] second = Vectors.difference(random.doubles(50, -1, 1).toArray(), first);
        SeriesModel model = Arima.autoregression(0.5, 0, 1, 0);
        double[][] mixing =
                Drivers.mixing(Drivers.of(List.of("a", "b", "c", "d"), Collections.nCopies(4, model), new double[][] {
                    first, second, first, new double[50]
                }));
        assertThat(mixing[1][0])
                .isCloseTo(
                        Vectors.dot(first, second) / Math.sqrt(Vectors.dot(first, first) * Vectors.dot(second, second)),
                        within(1e-12));
        assertThat(mixing[2][0]).isCloseTo(1, within(1e-9));
        for (double[] row : mixing) {
            assertThat(Vectors.dot(row, row)).isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void yearsUpToOneWithoutBirthsAreLeftOut() {
        Population population =
                Fixtures.population("A", YEARS, 1e5, (year, age) -> year == 1975 ? 0 : Fixtures.bell(age));
        for (String method : List.of("moments", "quadratic-spline")) {
            assertThat(Fixtures.fit(population, method, Map.of(), 2000)
                            .provenance()
                            .notes()
                            .toString())
                    .contains("up to 1975");
            assertThatThrownBy(() -> Fixtures.fit(population, method, Map.of(), 1980))
                    .hasMessageContaining("has 5");
        }
    }
}

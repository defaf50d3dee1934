package org.fertcast.demography.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tests what every registered method must do. A new method needs no change here, unless it is slow and has new
 * settings. {@link SlowMethodContractTest} runs the same tests on the methods that are too slow for the quick test
 * suite.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MethodContractTest {
    /** Settings that make the slow methods run quickly, by name. Each applies to the methods that declare it. */
    private static final Map<String, String> SMALL =
            Map.of("chains", "1", "warmup", "20", "draws", "20", "doublings", "0", "starts", "2", "depth", "4");

    private static final int ORIGIN = 2009;
    private static final Release DATA = SimulatedData.release(5, 66, 11);
    private static final String CODE = DATA.codes().get(0);

    private final Fitting ofWholeData = new Fitting(DATA);
    private final Map<String, FittedMethod> fits = new HashMap<>();
    private final Map<String, Forecast> forecasts = new HashMap<>();

    Stream<Named<Method>> methods() {
        return Methods.all().stream().filter(this::covers).map(method -> Named.of(method.id(), method));
    }

    /** Returns whether this test class runs its tests on the given forecasting method. */
    boolean covers(Method method) {
        return !method.isSlow() && !method.id().equals("bayes-cohort");
    }

    @ParameterizedTest
    @MethodSource("methods")
    void givesEveryMeasureWithFiniteOrderedBandsFiftyYearsAhead(Method method) {
        Forecast forecast = Projector.project(fitted(method), 50);

        assertThat(forecast.ages()).isEqualTo(new Range(12, 55));
        assertThat(Measure.values())
                .allMatch(measure -> !measure.isDefault()
                        || measure.isByAge()
                        || forecast.bands(measure).isPresent());
        assertSound(forecast);
        double[] tfr = forecast.bands(Measure.TFR).orElseThrow().at(ORIGIN + 10);
        assertThat(tfr[0])
                .isCloseTo(Arrays.stream(forecast.central(Measure.ASFR)[9]).sum(), within(1e-12));
        assertThat(tfr[8] - tfr[1]).as("width of the 95% band").isPositive();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void seesNothingAfterTheOriginInAnyPopulation(Method method) {
        Release cut = map(population -> population.within(new Range(0, ORIGIN), null));
        Release changed = map(population -> rescaled(population, (year, age) -> year > ORIGIN ? 0.5 + age / 50 : 1));

        for (Release other : List.of(cut, changed)) {
            Fitting fitting = new Fitting(other);
            assertThat(fitting.id(specification(method), CODE, ORIGIN))
                    .isEqualTo(ofWholeData.id(specification(method), CODE, ORIGIN));
            assertThat(fitting.fit(specification(method), CODE, ORIGIN)).isEqualTo(fitted(method));
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void doesNotDependOnWhatWasComputedBefore(Method method) {
        Fitting warm = new Fitting(DATA);
        if (!method.isSlow()) {
            warm.fit(specification(method), CODE, ORIGIN + 1);
        }

        FittedMethod again = warm.fit(specification(method), CODE, ORIGIN);

        assertThat(again).isEqualTo(fitted(method));
        assertThat(Projector.project(again, 5).totals())
                .isEqualTo(thirtyYearsAhead(method).totals());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void storedParametersGiveBackTheSameForecast(Method method) {
        Forecast made = thirtyYearsAhead(method);
        PredictiveDistribution original = made.distribution();

        PredictiveDistribution read = Distributions.read(original.family(), original.frame(), original.parameters());

        assertThat(read.central()).isDeepEqualTo(original.central());
        assertThat(Forecast.of(made.provenance(), made.definition(), read, made.jumpOff())
                        .totals())
                .isEqualTo(made.totals());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void pathsAgreeWithTheBands(Method method) {
        Forecast forecast = thirtyYearsAhead(method);
        List<double[]> tenth =
                forecast.paths(Forecast.PATHS).map(path -> path[9]).toList();

        double[] totals =
                tenth.stream().mapToDouble(year -> Arrays.stream(year).sum()).toArray();
        double[] total = forecast.bands(Measure.TFR).orElseThrow().at(ORIGIN + 10);
        // The tolerance is three standard errors of the quantile of the sample paths.
        assertThat(total[8]).isCloseTo(SampleQuantiles.of(totals, 0.975), within(0.08 * (total[8] - total[1])));
        Bands rates = forecast.rateBands(Measure.ASFR, 10);
        assertThat(forecast.rateBands(Measure.ASFR, 3).at(ORIGIN + 3, 29))
                .as("bands of fewer years")
                .isEqualTo(rates.at(ORIGIN + 3, 29));
        for (int age : new int[] {22, 29, 36}) {
            double[] band = rates.at(ORIGIN + 10, age);
            long inside = tenth.stream()
                    .filter(year -> band[3] <= year[age - 12] && year[age - 12] <= band[6])
                    .count();
            // The range is four standard errors for 500 antithetic pairs of sample paths. A band that starts at 0 also
            // holds the paths that are floored at 0.
            assertThat(inside).as("paths in the 80%% band at %d", age).isBetween(730L, band[3] > 0 ? 870L : 950L);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void agesWithNoBirthsStayNearZero(Method method) {
        Release zeros = map(population -> rescaled(
                population, (year, age) -> age < 15 || age > 48 || (age > 45 && (year + age) % 3 == 0) ? 0 : 1));

        Forecast forecast = Projector.project(new Fitting(zeros).fit(specification(method), CODE, ORIGIN), 30);

        assertSound(forecast);
        double[] tenth = forecast.central(Measure.ASFR)[9];
        assertThat(tenth[0]).isLessThan(0.002);
        assertThat(tenth[43]).isLessThan(0.002);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aConstantSeriesStaysConstant(Method method) {
        Release constant = map(population -> Fixtures.population(
                population.code(), new Range(1950, ORIGIN), 1e5, (year, age) -> Fixtures.bell(age)));

        Forecast forecast = Projector.project(new Fitting(constant).fit(specification(method), CODE, ORIGIN), 30);

        assertSound(forecast);
        // The tolerance allows for a parametric schedule that only approximates the bell curve, and for a short MCMC
        // chain that only approaches the mode.
        assertThat(forecast.bands(Measure.TFR).orElseThrow().at(ORIGIN + 10)[0])
                .isCloseTo(1.8, within(method.isSlow() ? 0.3 : 0.03));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aShortSeriesIsRefusedWithTheYearsNeededAndPresent(Method method) {
        int needed = method.yearsNeeded(specification(method).settings());

        assertSoundOrSkipped(method, lastYears(needed), null);
        if (needed > 1) {
            assertThatThrownBy(() -> new Fitting(lastYears(needed - 1)).fit(specification(method), CODE, ORIGIN))
                    .isInstanceOf(SkippedException.class)
                    .hasMessageContaining("needs " + needed + " years")
                    .hasMessageContaining("has " + (needed - 1));
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void copesWithRatesAloneAtFewerAgesByAgeReached(Method method) {
        Release bare = map(population -> new Population(
                population.code(), "", AgeDefinition.REACHED, LexisTable.ofRates(population.rates()), null, List.of()));

        assertSoundOrSkipped(method, bare, new Range(20, 39));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void explainsItselfAndRefusesNonsenseInItsSettings(Method method) {
        assertThat(method.description()).endsWith(".");
        assertThat(Methods.all())
                .filteredOn(other -> other.id().equals(method.id()))
                .hasSize(1);
        method.settings().stream()
                .filter(setting -> setting.defaultValue().matches("[\\d.]+"))
                .forEach(setting -> assertThatThrownBy(
                                () -> Specification.of(method, Map.of(setting.name(), "many"), null, null, 1))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(setting.name()));
    }

    /**
     * Checks that a method gives a sound forecast. Only a method that learns from other populations or needs counts of
     * births may decline to forecast instead.
     */
    private static void assertSoundOrSkipped(Method method, Release release, Range ages) {
        Specification specification = new Specification(specification(method).settings(), ages, null, 1);
        SkippedException skip = catchThrowableOfType(
                SkippedException.class,
                () -> assertSound(Projector.project(new Fitting(release).fit(specification, CODE, ORIGIN), 30)));
        if (skip != null) {
            assertThat(method.isPooled() || method.isSlow())
                    .as(skip.getMessage())
                    .isTrue();
            assertThat(skip.getMessage()).isNotBlank();
        }
    }

    private static void assertSound(Forecast forecast) {
        Bands rates = forecast.bands(Measure.ASFR).orElseThrow();
        rates.years().stream()
                .forEach(year -> forecast.ages().stream().forEach(age -> assertOrdered(rates.at(year, age))));
        for (Measure measure : List.of(Measure.TFR, Measure.BIRTHS, Measure.CFR)) {
            forecast.bands(measure)
                    .ifPresent(bands -> bands.years().stream().forEach(year -> assertOrdered(bands.at(year))));
        }
        assertThat(forecast.paths(20)
                        .flatMap(Arrays::stream)
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(rate -> rate >= 0 && Double.isFinite(rate)))
                .as("paths are finite and not negative")
                .isTrue();
    }

    private static void assertOrdered(double[] cell) {
        double[] order = {0, cell[1], cell[2], cell[3], cell[4], cell[0], cell[5], cell[6], cell[7], cell[8], 1e12};
        if (!IntStream.range(1, order.length).allMatch(i -> order[i - 1] <= order[i])) {
            throw new AssertionError("Not finite, ordered and at least 0: " + Arrays.toString(cell));
        }
    }

    private Forecast thirtyYearsAhead(Method method) {
        return forecasts.computeIfAbsent(method.id(), id -> Projector.project(fitted(method), 30));
    }

    private FittedMethod fitted(Method method) {
        return fits.computeIfAbsent(method.id(), id -> ofWholeData.fit(specification(method), CODE, ORIGIN));
    }

    private static Specification specification(Method method) {
        Map<String, String> small = method.settings().stream()
                .map(Setting::name)
                .filter(name -> method.isSlow() && SMALL.containsKey(name))
                .collect(Collectors.toMap(name -> name, SMALL::get));
        return Specification.of(method, small, null, null, 1);
    }

    private static Release lastYears(int count) {
        return map(population -> population.within(new Range(ORIGIN - count + 1, ORIGIN), null));
    }

    private static Release map(UnaryOperator<Population> change) {
        return new Release(DATA.populations().stream().map(change).toList());
    }

    private static Population rescaled(Population population, DoubleBinaryOperator factor) {
        LexisTable table = population.period();
        UnaryOperator<Surface> scale = surface -> Fixtures.surface(
                surface.years(),
                surface.ages().range(),
                (year, age) -> surface.atAge((int) year, (int) age) * factor.applyAsDouble(year, age));
        return Population.of(
                population.code(),
                new LexisTable(scale.apply(table.rates()), scale.apply(table.births()), table.exposure()));
    }
}

package org.fertcast.demography.numbers;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.model.Models;
import org.fertcast.demography.model.ScheduleFit;
import org.fertcast.demography.model.ScheduleModel;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks that an algorithm's numbers change only when its version does, because stored results are reused while the
 * version is the same. The expected values are this program's own recorded output on simulated data, so they detect
 * change and do not prove correctness.
 */
class NumbersTest {
    /** Settings that make the slow methods run quickly, by name. Each applies to the methods that declare it. */
    private static final Map<String, String> SMALL =
            Map.of("chains", "1", "warmup", "20", "draws", "20", "doublings", "0", "starts", "2", "depth", "4");

    private static final int ORIGIN = 2009;
    private static final int[] AGES = {18, 29, 41};
    private static final Release DATA = SimulatedData.release(5, 66, 11);
    private static final List<String> CODES =
            List.of(DATA.codes().get(0), DATA.codes().get(4));
    private static final Fitting FITTING = new Fitting(DATA);

    static Stream<String> methods() {
        return Methods.all().stream().filter(method -> !method.isSlow()).map(Method::id);
    }

    static Stream<String> slowMethods() {
        return Methods.all().stream().filter(Method::isSlow).map(Method::id);
    }

    static Stream<String> models() {
        return Models.all().stream().map(ScheduleModel::id);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aMethodKeepsItsCentreAndPaths(String id) throws IOException {
        Method method = Methods.get(id);
        StoredNumbers numbers = new StoredNumbers();
        for (String code : method.isSlow() ? CODES.subList(0, 1) : CODES) {
            PredictiveDistribution distribution = ownDistribution(method, fitted(method, code));
            putRates(numbers, code + " centre", distribution, distribution.central());
            double[][] path = distribution.frame().newArray();
            distribution.sampler(RandomSource.XO_RO_SHI_RO_128_PP.create(7L)).next(path);
            putRates(numbers, code + " path", distribution, path);
        }
        numbers.check("methods/" + id + ".v" + method.version(), "the method's version()");
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("slowMethods")
    void aSlowMethodKeepsItsCentreAndPaths(String id) throws IOException {
        aMethodKeepsItsCentreAndPaths(id);
    }

    /**
     * The method {@code rw} draws rates by calendar year and {@code bayes-cohort} draws rates by cohort, so the test
     * covers both ways of computing each summary measure, such as the TFR.
     */
    @ParameterizedTest
    @ValueSource(strings = {"rw", "bayes-cohort"})
    void theSharedStepsKeepTheirTotalsAndBands(String id) throws IOException {
        Method method = Methods.get(id);
        Forecast forecast = Projector.project(fitted(method, CODES.get(0)), Projector.DEFAULT_HORIZON);
        StoredNumbers numbers = new StoredNumbers();
        for (Measure measure : List.of(Measure.TFR, Measure.MAB, Measure.BIRTHS, Measure.CFR)) {
            Bands bands = forecast.bands(measure).orElseThrow();
            int year = bands.years().first() + 20;
            putBands(numbers, measure.id() + " " + year, bands.at(year));
        }
        for (Measure measure : List.of(Measure.ASFR, Measure.COHORT_ASFR)) {
            putBands(numbers, measure.id(), forecast.rateBands(measure, 5).at(ORIGIN + 5, 29));
        }
        numbers.check("bands/" + id + ".v" + method.version() + ".fitting" + Fitting.VERSION, "Pipeline.VERSION");
    }

    @ParameterizedTest
    @MethodSource("models")
    void aModelKeepsItsFit(String id) throws IOException {
        ScheduleModel model = Models.get(id);
        ScheduleModel.Fitter fitter = model.prepare(DATA, Settings.resolve(id, model.settings(), Map.of()));
        StoredNumbers numbers = new StoredNumbers();
        for (String code : CODES) {
            ScheduleFit fit = fitter.fit(DATA.get(code), ORIGIN);
            fit.parameters().forEach((name, value) -> numbers.put(code + " " + name, value));
            numbers.put(code + " rmse", fit.rmse());
            numbers.put(code + " total", Arrays.stream(fit.fitted().rates()).sum());
        }
        numbers.check("models/" + id + ".v" + model.version(), "the model's version()");
    }

    private static PredictiveDistribution ownDistribution(Method method, FittedMethod fit) {
        return method.project(
                fit.parameters(), new Frame(ORIGIN, Projector.DEFAULT_HORIZON, fit.ages(), fit.definition()));
    }

    private static FittedMethod fitted(Method method, String code) {
        Map<String, String> small = method.settings().stream()
                .map(Setting::name)
                .filter(name -> method.isSlow() && SMALL.containsKey(name))
                .collect(Collectors.toMap(name -> name, SMALL::get));
        Specification specification = Specification.of(method, small, null, null, Specification.DEFAULT_SEED);
        return FITTING.fit(specification, code, ORIGIN);
    }

    private static void putRates(
            StoredNumbers numbers, String name, PredictiveDistribution distribution, double[][] rates) {
        int firstAge = distribution.frame().ages().first();
        for (int horizon : new int[] {1, 10, 30}) {
            numbers.put(
                    name + " h" + horizon + " total",
                    Arrays.stream(rates[horizon - 1]).sum());
        }
        for (int age : AGES) {
            numbers.put(name + " h10 age " + age, rates[9][age - firstAge]);
        }
    }

    private static void putBands(StoredNumbers numbers, String name, double[] cell) {
        for (int column = 0; column < cell.length; column++) {
            numbers.put(name + " " + Bands.COLUMNS.get(column), cell[column]);
        }
    }
}

package org.fertcast.demography.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fertcast.demography.ensemble.Examples.ORIGIN;
import static org.fertcast.demography.ensemble.Examples.lastYears;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests the TFR that the method "ensemble" forecasts, from low to high fertility, at all horizons, and from sparse
 * data. All data are simulated.
 */
class TotalFertilityTest {
    private static final Release POOL = SimulatedData.release(4, 40, 2);
    private static final int POINT = 0;
    private static final int LO95 = 1;
    private static final int HI95 = 8;

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.04})
    void aTransitionStartsAndCompletesAtAnUncertainTime(double yearlyFall) {
        Population own = byAge(year -> 7 - yearlyFall * Math.max(0, year - ORIGIN + 15));

        Forecast forecast = Projector.project(fit(own, POOL), 90);

        Bands tfr = forecast.bands(Measure.TFR).orElseThrow();
        assertThat(tfr.at(ORIGIN + 35)[LO95]).isLessThan(2.5);
        assertThat(tfr.at(ORIGIN + 35)[HI95]).isGreaterThan(5);
        assertThat(tfr.at(ORIGIN + 90)[POINT]).isBetween(1.5, 2.2);
        assertThat(tfr.at(ORIGIN + 90)[HI95]).isBetween(2.3, 3.5);
    }

    @Test
    void aOneYearBumpStartsNoTrend() {
        Population own = byAge(year -> year == ORIGIN ? 1.7 : 1.5 + 0.02 * (ORIGIN - year));

        assertThat(Arrays.stream(tfr(fit(own, POOL)).tfr(), 0, 10)).allMatch(tfr -> tfr < 1.7);
    }

    @Test
    void fiveYearlyDataCarryTheirTrend() {
        TfrForecast falling = tfr(fit(everyFifthYear(year -> 1.6 + 0.025 * (ORIGIN - year)), Release.EMPTY));
        TfrForecast rising = tfr(fit(everyFifthYear(year -> 1.6 - 0.01 * (ORIGIN - year)), Release.EMPTY));

        assertThat(falling.tfr()[4]).isLessThan(1.57);
        assertThat(rising.tfr()[4]).isGreaterThan(1.6);
    }

    /**
     * The TFR is observed every fifth year. Linear interpolation gives yearly changes that have a fifth of the true
     * variance and are equal for five years, which must not make the bands too narrow.
     */
    @Test
    void interpolatedYearsDoNotNarrowTheBands() {
        List<double[]> walks =
                IntStream.range(0, 30).mapToObj(seed -> walk(seed, 0.025)).toList();
        Release pool = new Release(IntStream.range(0, walks.size())
                .mapToObj(i ->
                        totals("P" + i, year -> (ORIGIN - year) % 5 == 0 ? walks.get(i)[ORIGIN - year] : Double.NaN))
                .toList());
        Fitting fitting = new Fitting(pool);

        double[] deviations = Vectors.mean(pool.codes().stream()
                .map(code -> tfr(fitting.fit(Specification.of(new Ensemble()), code, ORIGIN))
                        .deviations())
                .toArray(double[][]::new));

        assertThat(deviations[0]).isCloseTo(0.025, withinPercentage(25));
        assertThat(deviations[4]).isBetween(0.025 * Math.sqrt(5), 0.025 * Math.sqrt(5) * 1.6);
    }

    @Test
    void borrowedAgesAreFlaggedAndWidenTheMeanAgesBand() {
        double[] walk = walk(1, 0.025);
        Forecast alone = Projector.project(fit(totals("OWN", year -> walk[ORIGIN - year]), POOL), 5);
        Forecast aged = Projector.project(fit(byAge(year -> walk[ORIGIN - year]), POOL), 5);

        assertThat(alone.provenance().notes()).anyMatch(note -> note.contains("borrowed"));
        assertThat(alone.provenance().warning()).contains("ages were not observed");
        assertThat(width(alone, Measure.MAB)).isGreaterThan(3 * width(aged, Measure.MAB));
        assertThat(width(alone, Measure.TFR)).isCloseTo(width(aged, Measure.TFR), withinPercentage(15));
    }

    @Test
    void recoversTheLongRunLevelAndThePaceOfAPool() {
        Range years = lastYears(50);
        List<TfrHistory> pool = IntStream.range(0, 400)
                .mapToObj(i -> totals(
                        "P" + i, year -> i < 100 ? 1.3 : (4 + i / 100.0) * Math.exp(0.01 * (ORIGIN - year - 49))))
                .map(population -> TfrHistory.of(Examples.history(population, ORIGIN), years.first()))
                .toList();

        TfrDynamics dynamics = TfrDynamics.learn(pool, years).get(years.size() - 1);

        assertThat(Math.exp(dynamics.longRun())).isCloseTo(1.3, within(0.01));
        // The simulated high TFRs fall by 1% a year. The fit must learn that pace, although its prior expects a TFR of
        // 4.5 to fall by 3% a year, including the pull toward the long-run level.
        assertThat(dynamics.drift(Math.log(4.5))).isCloseTo(-0.01, within(0.003));
    }

    @Test
    void everyPopulationOfALargePoolIsLearntFrom() {
        List<Population> others = IntStream.range(0, 300)
                .mapToObj(i -> Population.ofTfrs("P" + i, ORIGIN - 7, Arrays.copyOf(walk(i, 0.02), 8)))
                .toList();
        Population own = totals("OWN", year -> 1.6);

        FittedMethod all = fit(own, new Release(others));

        assertThat(all.provenance().notes()).anyMatch(note -> note.contains("Learnt from 301 populations"));
        assertThat(tfr(all).tfr())
                .isNotEqualTo(tfr(fit(own, new Release(others.subList(0, 299)))).tfr());
        assertThat(all.parameters().bytes()).isLessThan(16_000);
    }

    @Test
    void whatPopulationsShareCountsAsFewCases() {
        NormalEquations equations = new NormalEquations(2);
        SharedShockRegression cases = new SharedShockRegression(equations, 0.2);
        for (int i = 0; i < 36; i++) {
            double own = i % 2 == 0 ? 1 : -1;
            cases.add(new double[] {1, own}, 1, 1 + own, 0);
        }
        cases.finish();

        // The 36 errors have a correlation of 0.2, so for the intercept they count as only "common" independent
        // observations; for the slope all 36 count. With a ridge penalty of 1, a true coefficient of 1 that rests on n
        // independent observations is estimated as n / (n + 1).
        double common = 36 * 0.8 / (0.8 + 0.2 * 36);
        assertThat(equations.solve(new int[] {0, 1}, 1))
                .containsExactly(new double[] {common / (common + 1), 36.0 / 37}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 5})
    void theRatesErrorsAddUpToTheTfrsAndAFirstYearMovesLaterOnesSmoothly(double level) {
        double[] walk = walk(3, 0.02);
        FittedMethod fitted = fit(byAge(year -> level * walk[ORIGIN - year] / walk[0]), POOL);
        GaussianRates rates = (GaussianRates) new Ensemble()
                .project(fitted.parameters(), new Frame(ORIGIN, 60, Examples.AGES, AgeDefinition.COMPLETED));

        for (int h : new int[] {1, 10, 30, 60}) {
            assertThat(Math.sqrt(covariances(rates, h)[h - 1]))
                    .isCloseTo(tfr(fitted).deviations()[h - 1], withinPercentage(8));
        }
        double[] response = Vectors.scaled(1 / covariances(rates, 1)[0], covariances(rates, 1));
        assertThat(response[4]).isBetween(1.0, 3.5);
        for (int h = 2; h < 19; h++) {
            assertThat(response[h - 1] - 2 * response[h] + response[h + 1]).isCloseTo(0, within(0.2));
        }
    }

    @Test
    void someAgesOfAHighFertilityPopulationGetAWarning() {
        Specification young = Specification.of(new Ensemble(), Map.of(), new Range(15, 29), null, 1);

        FittedMethod fitted = new Fitting(new Release(List.of(byAge(year -> 6.5)))).fit(young, "OWN", ORIGIN);

        assertThat(fitted.provenance().warning()).contains("a transition is forecast only with the ages 20-39");
    }

    private static Population byAge(IntToDoubleFunction tfr) {
        return Fixtures.population(
                "OWN", lastYears(30), 1e6, (year, age) -> Fixtures.bell(age) / 1.8 * tfr.applyAsDouble((int) year));
    }

    private static Population totals(String code, IntToDoubleFunction tfr) {
        return Population.ofTfrs(
                code, ORIGIN - 50, lastYears(51).stream().mapToDouble(tfr).toArray());
    }

    private static Population everyFifthYear(IntToDoubleFunction tfr) {
        return totals(
                "OWN", year -> (ORIGIN - year) % 5 == 0 && year >= ORIGIN - 20 ? tfr.applyAsDouble(year) : Double.NaN);
    }

    /** Returns TFRs whose log follows a random walk, going back in time from 1.6 at the origin. */
    private static double[] walk(long seed, double step) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_RO_SHI_RO_128_PP.create(seed));
        double[] tfr = Vectors.filled(51, 1.6);
        for (int back = 1; back < tfr.length; back++) {
            tfr[back] = tfr[back - 1] * Math.exp(step * normal.sample());
        }
        return tfr;
    }

    private static FittedMethod fit(Population own, Release borrowed) {
        return new Fitting(new Release(List.of(own)), borrowed, new Memo())
                .fit(Specification.of(new Ensemble()), own.code(), ORIGIN);
    }

    private static TfrForecast tfr(FittedMethod fitted) {
        return TfrForecast.read(fitted.parameters().part(EnsembleDistribution.TFR));
    }

    private static double width(Forecast forecast, Measure measure) {
        double[] band = forecast.bands(measure).orElseThrow().at(ORIGIN + 5);
        return band[HI95] - band[LO95];
    }

    /** Returns the covariance of each year's relative TFR error with the error at the given horizon, to first order. */
    private static double[] covariances(GaussianRates rates, int horizon) {
        double[][] slopes = AgeCurves.roots(rates.central());
        Arrays.setAll(slopes, h -> Vectors.scaled(1 / Vectors.dot(slopes[h], slopes[h]), slopes[h]));
        double[][] weights = rates.frame().newArray();
        weights[horizon - 1] = slopes[horizon - 1];
        double[][] cells = rates.covariance(weights);
        return IntStream.range(0, cells.length)
                .mapToDouble(h -> Vectors.dot(cells[h], slopes[h]))
                .toArray();
    }
}

package org.fertcast.demography.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fertcast.demography.ensemble.Examples.ORIGIN;
import static org.fertcast.demography.ensemble.Examples.lastYears;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.forecast.Forecast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the paths and bands of a population that learns from itself alone. All data are simulated. */
class LoneTfrErrorsTest {
    /** Ten years of a falling TFR, with a bump in the ninth. It changes by about 5% a year. */
    private static final double[] BUMP = {1.8, 1.75, 1.68, 1.61, 1.53, 1.45, 1.4, 1.41, 1.52, 1.365};

    @ParameterizedTest
    @ValueSource(doubles = {1, 2, 3})
    void afterABumpPathsChangeAboutAsThePastDidAndTheBandGrows(double level) {
        Population past = nation(10, year -> level * BUMP[year - ORIGIN + 9]);

        Forecast forecast = Fixtures.forecast(past, "ensemble", ORIGIN);

        // A transition adds changes of its own to those of the past, so high fertility has the looser limit.
        double most = level == 1 ? 1.3 : 1.6;
        assertThat(LoneForecasts.changeRatio(forecast, past, 1, 1)).isBetween(0.8, most);
        assertThat(LoneForecasts.changeRatio(forecast, past, 2, 20)).isBetween(0.8, most);
        assertThat(LoneForecasts.width(forecast, 2)).isGreaterThan(1.35 * LoneForecasts.width(forecast, 1));
        assertThat(LoneForecasts.width(forecast, 10)).isGreaterThan(2.5 * LoneForecasts.width(forecast, 1));
    }

    /**
     * The filter expects a trend that a random walk lacks, which makes its surprises about 6% larger than the steps.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0.015, 0.05})
    void recoversTheStepOfARandomWalk(double step) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_RO_SHI_RO_128_PP.create(5L));

        double meanSquare = IntStream.range(0, 60)
                .mapToDouble(i -> {
                    double[] tfr = new double[20];
                    for (int t = 0; t < tfr.length; t++) {
                        tfr[t] = t == 0 ? 1.6 : tfr[t - 1] * Math.exp(step * normal.sample());
                    }
                    return Math.pow(
                            errors(nation(20, year -> tfr[ORIGIN - year])).surprise(), 2);
                })
                .average()
                .orElseThrow();

        assertThat(Math.sqrt(meanSquare)).isCloseTo(step, withinPercentage(20));
    }

    /** Among 100 women an age, chance alone changes the TFR by about 10% a year. */
    @Test
    void chanceIsNotTakenForRealChange() {
        double surprise = IntStream.range(0, 20)
                .mapToObj(i -> errors(Examples.sampled("V" + i, lastYears(10), 100, Examples::steady)))
                .mapToDouble(LoneTfrErrors::surprise)
                .average()
                .orElseThrow();

        assertThat(surprise).isCloseTo(LoneTfrErrors.USUAL.surprise(), withinPercentage(20));
    }

    @Test
    void wideSwingsWidenTheBandsButCalmHardlyNarrowsThem() {
        LoneTfrErrors swinging = errors(nation(40, year -> 1.75 * Math.exp(0.18 * Math.sin(year * Math.PI / 9))));
        LoneTfrErrors calm = errors(nation(40, year -> 1.75));

        assertThat(swinging.size()).isGreaterThan(1.25);
        assertThat(deviation(swinging, 5)).isGreaterThan(deviation(new LoneTfrErrors(swinging.surprise(), 1), 5));
        assertThat(deviation(calm, 1)).isLessThan(0.6 * deviation(LoneTfrErrors.USUAL, 1));
        assertThat(deviation(calm, 10)).isGreaterThan(0.75 * deviation(LoneTfrErrors.USUAL, 10));
    }

    private static Population nation(int years, IntToDoubleFunction tfr) {
        return Fixtures.population(
                "OWN", lastYears(years), 1e6, (year, age) -> Fixtures.bell(age) / 1.8 * tfr.applyAsDouble((int) year));
    }

    private static LoneTfrErrors errors(Population population) {
        TfrHistory series = TfrHistory.of(Examples.history(population, ORIGIN), 0);
        return LoneTfrErrors.of(
                series, TfrRegression.learn(List.of(series), population.rates().years()));
    }

    private static double deviation(LoneTfrErrors errors, int years) {
        return Math.sqrt(errors.shocks(years) + errors.trend(years));
    }
}

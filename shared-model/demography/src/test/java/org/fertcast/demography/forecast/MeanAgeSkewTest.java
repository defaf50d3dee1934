package org.fertcast.demography.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.stat.StatUtils;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Range;
import org.junit.jupiter.api.Test;

/** Checks the skewed band of the mean age against the paths, on a simulated population. */
class MeanAgeSkewTest {
    private static final int ORIGIN = 2020;
    private static final int AHEAD = 25;
    private static final int PATHS = 8000;
    private static final Forecast FORECAST = Fixtures.forecast(
            Fixtures.population(
                    "A",
                    new Range(1980, ORIGIN),
                    1e5,
                    (year, age) -> (1 + 0.05 * Math.sin(year / 3)) * Fixtures.bell(age - 0.08 * (year - 2000))),
            "ensemble",
            ORIGIN);

    @Test
    void theMeanAgeCanRiseFurtherThanItCanFall() {
        double[] first = FORECAST.bands(Measure.MAB).orElseThrow().at(ORIGIN + 1);
        double[] later = FORECAST.bands(Measure.MAB).orElseThrow().at(ORIGIN + AHEAD);
        assertThat((first[0] - first[1]) / (first[8] - first[0])).isCloseTo(1, within(0.05));
        assertThat((later[0] - later[1]) / (later[8] - later[0])).isBetween(0.4, 0.75);
    }

    @Test
    void thePathsHaveTheBandsOfTheTotalsAndOfSingleAges() {
        int[] ages = {20, 25, 31, 36, 41};
        double[][] samples = new double[2 + ages.length][PATHS];
        Draws draws = FORECAST.draws();
        int first = FORECAST.ages().first();
        for (int path = 0; path < PATHS; path++) {
            draws.next();
            double[] rates = draws.rates()[AHEAD - 1];
            samples[0][path] = Indicators.tfr(rates);
            samples[1][path] = first + 0.5 + Indicators.meanIndex(rates);
            for (int i = 0; i < ages.length; i++) {
                samples[2 + i][path] = rates[ages[i] - first];
            }
        }
        for (int i = 0; i < samples.length; i++) {
            double[] band = i < 2
                    ? FORECAST.bands(i == 0 ? Measure.TFR : Measure.MAB)
                            .orElseThrow()
                            .at(ORIGIN + AHEAD)
                    : FORECAST.rateBands(Measure.ASFR, AHEAD).at(ORIGIN + AHEAD, ages[i - 2]);
            double width = band[8] - band[1];
            for (int q = 0; q < Bands.PROBABILITIES.length; q++) {
                assertThat(StatUtils.percentile(samples[i], 100 * Bands.PROBABILITIES[q]))
                        .as("series %d at %s", i, Bands.PROBABILITIES[q])
                        .isCloseTo(band[q + 1], within(0.035 * width));
            }
            assertThat(band[0]).isStrictlyBetween(band[Bands.lowerColumn(0)], band[Bands.upperColumn(0)]);
            if (i < 2) {
                assertThat(StatUtils.percentile(samples[i], 50)).isCloseTo(band[0], within(0.01 * width));
            }
        }
    }
}

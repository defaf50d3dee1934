package org.fertcast.demography.un;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.SingleAges;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the parts of the UN method that need no MCMC sampler. */
class UnRulesTest {
    private static final AgeGroups GROUPS = AgeGroups.even(15, 5, 7);

    @Test
    void theDeclineIsATenthOfItsTopPaceAtBothEnds() {
        DeclineCurve curve = new DeclineCurve(6.3, 1, 2, 1.8);

        assertThat(DoubleStream.of(6.3, 5.3, 4.5, 3.8, 2.8, 1.8, 1.2, 1)
                        .map(curve::share)
                        .toArray())
                .containsExactly(new double[] {0.09954, 0.8959, 0.9734, 0.89985, 0.5, 0.1, 0.02887, 0}, within(1e-5));
    }

    @Test
    void thePhasesOfAllCountriesAreThoseOfBayesTfr() {
        Map<String, double[]> tfrs = WppFiles.tfrs();

        assertThat(WppFiles.rows("bayestfr_wpp2019_phases.csv")).hasSize(201).allSatisfy(row -> {
            Phases phases = Phases.of(WppFiles.estimates(tfrs.get(row.getField("country_code"))));
            assertThat(phases.early() ? -1 : phases.decline() + 1).hasToString(row.getField("tau"));
            assertThat(phases.recovery() + 1).hasToString(row.getField("lambda"));
        });
    }

    @Test
    void anAnnualRecoveryStartsInTheMiddleOfTheSecondOfThreeRisingBlocks() {
        // The TFR is lowest in 1983, so its five-year mean rises from 1981-85 to 1986-90, and again to 1991-95.
        double[] tfr = IntStream.rangeClosed(1970, 2000)
                .mapToDouble(year -> 1.4 + 0.02 * Math.abs(year - 1983))
                .toArray();

        assertThat(Phases.of(new SteppedTfr(1, 1970, tfr))).isEqualTo(new Phases(0, true, 1988 - 1970));
        assertThat(Phases.of(new SteppedTfr(1, 1970, Arrays.copyOf(tfr, 23))).recovery())
                .as("under five years before the end")
                .isEqualTo(22);
    }

    @Test
    void periodsAreMeansOfFiveYearsOrAreReadOffLinesBetweenSurveys() {
        ObservedYears annual =
                new ObservedYears(IntStream.rangeClosed(2001, 2010).toArray());
        ObservedYears surveys = new ObservedYears(new int[] {1960, 1992, 1999, 2003, 2009});

        assertThat(annual.isAnnual()).isTrue();
        assertThat(annual.grid(5)).containsExactly(2003, 2008);
        assertThat(annual.resample(5, year -> year == 2010 ? 7 : 2)).containsExactly(2, 3);
        assertThat(surveys.isAnnual()).isFalse();
        assertThat(surveys.resample(5, year -> year))
                .containsExactly(new double[] {1994, 1999, 2004, 2009}, within(1e-9));
        assertThat(surveys.interpolated(5)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"-1, 2", "-0.01, 0.03", "5, 5.2", "-100, -6"})
    void cutNormalDrawsHaveTheExactMean(double low, double high) {
        RandomDraws random = new RandomDraws(RandomSource.XO_RO_SHI_RO_128_PP.create(1L));
        NormalDistribution normal = new NormalDistribution();

        var draws = DoubleStream.generate(() -> random.cutNormal(0, 1, low, high))
                .limit(100_000)
                .summaryStatistics();

        assertThat(draws.getMin()).isGreaterThanOrEqualTo(low);
        assertThat(draws.getMax()).isLessThanOrEqualTo(high);
        assertThat(draws.getAverage())
                .isCloseTo(
                        (normal.density(low) - normal.density(high)) / normal.probability(low, high),
                        within(0.01 * Math.min(1, high - low)));
    }

    /**
     * The expected percentages of the TFR in each five-year age group come from an independent program that follows the
     * rules of the R package bayesPop.
     */
    @ParameterizedTest
    @CsvSource({
        "276, 2098, 1.19 5.55 17.88 35.58 30.93 8.46 0.41",
        "356, 2098, 0.37 23.81 40.86 27.02 5.90 1.68 0.37",
        "566, 2158, 8.20 22.88 22.45 19.10 18.75 6.51 2.10",
        "840, 2038, 2.15 12.27 29.61 34.03 17.91 3.79 0.23"
    })
    void theAgesOfTheMedianPathIn2048AreTheReference(String country, int targetYear, String percent) {
        double[] path = WppFiles.tfrs().get(country);
        SteppedTfr observed = WppFiles.estimates(path);
        List<NamedCsvRecord> rows = WppFiles.rows("wpp2019_percent_by_age.csv").stream()
                .filter(row -> row.getField("country_code").equals(country))
                .toList();
        double[] target = SingleAges.split(GROUPS, new double[] {2.155, 12.266, 29.614, 34.026, 17.909, 3.795, 0.234});
        UnAgePatterns patterns = new UnAgePatterns(
                observed,
                new Range(15, 49),
                UnAgePatterns.stored(singles(rows, "2005-2010"), singles(rows, "2015-2020"), 2, target),
                16);
        double[][] rates = new double[6][35];

        patterns.spread(path, path[29], rates);

        assertThat(2018 + 5 * TargetDate.of(observed, path, path[29]).reached()).isEqualTo(targetYear);
        assertThat(IntStream.range(0, 7)
                        .mapToDouble(g ->
                                100 * Arrays.stream(rates[5], 5 * g, 5 * g + 5).sum() / path[19])
                        .toArray())
                .containsExactly(
                        Arrays.stream(percent.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(0.011));
    }

    @Test
    void annualRatesKeepTheirTotalWhileTheEndAgesAreHeldDown() {
        double[] path = DoubleStream.generate(() -> 2.5).limit(100).toArray();
        double[] last = SingleAges.split(GROUPS, new double[] {0.03, 0.1, 0.15, 0.13, 0.06, 0.029, 0.001});
        double[] earlier = SingleAges.split(GROUPS, new double[] {0.01, 0.1, 0.15, 0.13, 0.06, 0.029, 0.0001});
        double[][] rates = new double[80][35];

        new UnAgePatterns(
                        new SteppedTfr(1, 2000, Arrays.copyOf(path, 20)),
                        new Range(15, 49),
                        UnAgePatterns.stored(earlier, last, 14, last),
                        80)
                .spread(path, 2.5, rates);

        for (int t = 1; t < rates.length; t++) {
            assertThat(Arrays.stream(rates[t]).sum()).isCloseTo(2.5, within(1e-12));
            assertThat(rates[t][3]).isLessThanOrEqualTo(rates[t - 1][3]);
        }
        assertThat(rates[30][31]).isEqualTo(5 * last[31]);
    }

    private static double[] singles(List<NamedCsvRecord> rows, String period) {
        return SingleAges.split(
                GROUPS,
                rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row.getField(period)))
                        .toArray());
    }
}

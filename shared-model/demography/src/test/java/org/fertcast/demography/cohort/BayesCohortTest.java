package org.fertcast.demography.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.forecast.CohortSurface;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BayesCohortTest {
    private static final Range PAPER_AGES = new Range(15, 44);
    private static final Release SIMULATED = SimulatedData.release(5, 66, 11);

    private static CohortSurface surface(Population population, int origin) {
        return CohortSurface.of(History.of(population, new Range(0, origin), null));
    }

    private static Parameters penalties(Release release, Range cohorts) {
        List<CohortSurface> surfaces = Overlaps.countedOnce(release.populations()).stream()
                .map(population -> surface(population, 2100))
                .toList();
        return new PastCohorts(surfaces, cohorts, PAPER_AGES).penalties();
    }

    @Tag("slow")
    @Test
    void theWeightedExpectationsSumToTheRankInEveryRoundAndReachTheirTargets() {
        Parameters penalties = penalties(SIMULATED, new Range(1900, 1965));
        assertThat(new Calibration(penalties, 30).rank()).isEqualTo(1047);
        for (int penalised : new int[] {30, 60}) {
            Calibration calibration = new Calibration(penalties, penalised);
            double[] before = new double[0];
            for (int round = 0; round < Calibration.ROUNDS; round++) {
                before = calibration.weights(TimePenalty.FREEZE_SLOPE).clone();
                assertThat(calibration.round()).isCloseTo((penalised + 5) * 30 - 3, within(1e-4));
            }
            assertThat(calibration.weights(TimePenalty.FREEZE_SLOPE)).containsExactly(before, within(0.01));
        }
    }

    @Test
    void thePosteriorKeepsToPreciseObservations() {
        CohortSurface surface =
                surface(Fixtures.population("A", new Range(1950, 2000), 1e10, (year, age) -> Fixtures.bell(age)), 2000);
        Parameters prior = new Calibration(penalties(SIMULATED, new Range(1900, 1955)), 30)
                .prior()
                .parameters();
        CohortPosterior posterior = new CohortPosterior(CohortPosterior.of(prior, surface, PAPER_AGES), 0);
        double[] mean = posterior.mean(posterior.factor());
        PAPER_AGES.stream()
                .forEach(age -> assertThat(mean[posterior.cell(0, age)])
                        .isCloseTo(surface.rate(2000 - age, age), within(1e-5)));
    }

    @Test
    void originsWithTheSamePastCohortsShareThePriorAndLaterOnesLearnMore() {
        Fitting fitting = new Fitting(SIMULATED);
        BiFunction<String, Integer, Parameters> prior = (cohorts, origin) -> fitting.fit(
                        Specification.of(
                                new BayesCohort(), Map.of("past-cohorts", cohorts, "years-ahead", "0"), null, null, 1),
                        SIMULATED.codes().get(0),
                        origin)
                .parameters()
                .part("posterior.prior");
        assertThat(prior.apply("1900-1955", 2005)).isEqualTo(prior.apply("1900-2100", 1999));
        assertThat(prior.apply("1900-1955", 2005)).isNotEqualTo(prior.apply("1900-2100", 2000));
    }

    @Test
    void saysWhatItLacks() {
        Population one = Fixtures.population("A", new Range(1960, 2000), 1e5, (year, age) -> Fixtures.bell(age));
        assertThatThrownBy(() -> Fixtures.fit(one, "bayes-cohort", Map.of(), 2000))
                .isInstanceOf(SkippedException.class)
                .hasMessageContainingAll("needs 60 cohorts", "there are 12");
        assertThatThrownBy(() -> Fixtures.fit(
                        Population.of("A", LexisTable.ofRates(one.rates())), "bayes-cohort", Map.of(), 2000))
                .isInstanceOf(SkippedException.class)
                .hasMessageContaining("needs exposures");
    }

    /**
     * Compares the prior's calibrated penalty weights, and the errors of forecasts made from 1985, with those that
     * Schmertmann et al. (2014) published for 30 ages by 40 cohorts. As in the paper, the prior comes from the cohorts
     * 1900-49, and so uses data from after 1985.
     */
    @Tag("slow")
    @Test
    void comesNearThePapersWeightsAndErrorsFor1985() {
        Release hfd = RealData.release("hfd/2014-09-25");
        Calibration calibration = new Calibration(penalties(hfd, new Range(1900, 1949)), 30);
        Parameters prior = calibration.run().parameters();
        // The tolerances allow for the paper's use of a different release, with different countries.
        assertRange(prior.vector(CohortPrior.SHAPE_WEIGHTS), 0.635, 0.885);
        assertRange(calibration.weights(TimePenalty.FREEZE_RATE), 0.066, 0.546);
        assertRange(calibration.weights(TimePenalty.FREEZE_SLOPE), 0.353, 0.601);

        double[] errors = Vectors.mean(Overlaps.countedOnce(hfd.populations()).stream()
                .filter(population -> population.rates().firstYear() < 1976)
                .map(population -> errorsFrom1985(population, prior))
                .filter(row -> !Double.isNaN(row[0]))
                .toArray(double[][]::new));
        assertThat(errors[0]).isCloseTo(0.15, within(0.04));
        assertThat(Arrays.copyOfRange(errors, 1, 5)).containsExactly(new double[] {0.09, 0.03, 0.01, 0}, within(0.015));
    }

    private static double[] errorsFrom1985(Population population, Parameters prior) {
        CohortPosterior posterior =
                new CohortPosterior(CohortPosterior.of(prior, surface(population, 1985), PAPER_AGES), 0);
        CohortSurface later = surface(population, 2100);
        double[] mean = posterior.mean(posterior.factor());
        return IntStream.of(20, 25, 30, 35, 40)
                .mapToDouble(age -> Math.abs(IntStream.rangeClosed(age + 1, 44)
                        .mapToDouble(x -> Math.max(0, mean[posterior.cell(x - age, x)]) - later.rate(1985 - age, x))
                        .sum()))
                .toArray();
    }

    private static void assertRange(double[] weights, double least, double most) {
        assertThat(Arrays.stream(weights).min().orElseThrow()).isCloseTo(least, within(0.07));
        assertThat(Arrays.stream(weights).max().orElseThrow()).isCloseTo(most, within(0.07));
    }
}

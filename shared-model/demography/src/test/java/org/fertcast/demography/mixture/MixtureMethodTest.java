package org.fertcast.demography.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.mcmc.Convergence;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Test;

class MixtureMethodTest {
    private static final Mixture MIXTURE = new Mixture(Component.GAMMA, Component.WEIBULL);
    private static final Map<String, String> SHORT =
            Map.of("chains", "2", "warmup", "20", "draws", "20", "doublings", "1", "starts", "2", "depth", "4");
    private static final Population POPULATION =
            Fixtures.population("A", new Range(1976, 2000), 1e4, (year, age) -> Fixtures.bell(age));

    @Test
    void aShortRunIsFlaggedAndReportsItsProgressAndDiagnostics() {
        List<Double> shares = new ArrayList<>();

        FittedMethod fitted = new Fitting(new Release(List.of(POPULATION)))
                .fit(Specification.of(Methods.get(MIXTURE.id()), SHORT, null, null, 1), "A", 2000, shares::add);

        assertThat(Projector.project(fitted, 5).provenance().warning()).contains("failed its diagnostics", "ESS");
        assertThat(fitted.provenance().notes())
                .anyMatch(note -> note.contains("derived from period rates"))
                .anyMatch(note -> note.contains("cohorts 1946-1986"))
                .anyMatch(note -> note.contains("2 chains of 40 iterations"));
        Parameters diagnostics = fitted.parameters().part(MixtureMethod.DIAGNOSTICS);
        assertThat(diagnostics.number("passed")).isZero();
        assertThat(diagnostics.number("bulk_ess_rates")).isLessThan(400);
        assertThat(shares).isSorted().hasSizeBetween(20, 102).endsWith(1.0);
    }

    @Test
    void eachFaultFailsADiagnosisByItself() {
        Convergence good = new Convergence(1.01, 900, 900);
        Convergence few = new Convergence(1.01, 300, 900);

        assertThat(diagnosis(few, good, 0).warning()).isEmpty();
        assertThat(diagnosis(new Convergence(1.06, 900, 900), good, 0)
                        .warning()
                        .orElseThrow()
                        .text())
                .contains("R-hat is 1.060");
        assertThat(diagnosis(good, few, 0).warning().orElseThrow().text()).contains("ESS of levels and rates is 300");
        assertThat(diagnosis(good, good, 1).warning().orElseThrow().text()).contains("1 of the trajectories diverged");
    }

    @Test
    void ratesAloneAreSkippedWithTheReason() {
        Population bare = Population.of("A", LexisTable.ofRates(POPULATION.rates()));

        assertThatThrownBy(() -> Fixtures.fit(bare, MIXTURE.id(), SHORT, 2000))
                .isInstanceOf(SkippedException.class)
                .hasMessageContaining("births and exposures");
    }

    @Test
    void pathsHaveTheNoiseOfTheLikelihoodAndLaterCohortsWalkOn() {
        Range cohorts = new Range(1946, 1986);
        Layout layout = new Layout(cohorts.size());
        double[] shape = {2, 53, 9, 3, 3.5, -0.5};
        double[] draw = new double[layout.size()];
        Arrays.setAll(draw, i -> i < layout.dispersion() ? shape[i % 6] : i < layout.walks() ? Math.log(199) : 0);
        draw[layout.logSd(ParameterWalk.LEVEL)] = 0.05;
        MixtureRates rates = MixtureRates.of(
                new Frame(2000, 30, new Range(12, 55), AgeDefinition.REACHED),
                MixtureRates.stored(MIXTURE, cohorts, new double[][] {draw}, Vectors.filled(44, 2000)));
        PredictiveDistribution.Sampler sampler = rates.sampler(RandomSource.XO_RO_SHI_RO_128_PP.create(1L));
        double[][] path = rates.frame().newArray();
        double[] fitted = new double[1500];
        double[] later = new double[fitted.length];
        for (int i = 0; i < fitted.length; i++) {
            sampler.next(path);
            fitted[i] = path[0][28 - 12];
            later[i] = path[29][28 - 12];
        }

        double rate = SimulatedCohorts.rates(MIXTURE, shape, 0)[28 - 13];
        double noise = rate / 2000 + rate * rate / 200;
        assertThat(rates.central()[0][28 - 12]).isCloseTo(rate, within(1e-7));
        assertThat(rates.central()[0][0]).isZero();
        // Each tolerance is three standard errors. The rates in "later" belong to the cohort of 2002, which is 16
        // cohorts after the last fitted one, so their variance includes 16 steps of the random walk.
        assertThat(StatUtils.variance(fitted)).isCloseTo(noise, withinPercentage(11));
        assertThat(StatUtils.variance(later))
                .isCloseTo(noise + 16 * Math.pow(0.05 * rate / 2, 2), withinPercentage(11));
    }

    private static Diagnosis diagnosis(Convergence parameters, Convergence rates, int divergences) {
        return new Diagnosis(
                parameters,
                rates,
                rates,
                new Diagnosis.Effort(4, 1000, divergences, 0, 1),
                new Diagnosis.Modes(1, 1, 9));
    }
}

package org.fertcast.demography.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.fertcast.demography.data.AgeDefinition;
import org.junit.jupiter.api.Test;

/**
 * Tests the parametric models of fertility by age. Each test generates rates from a model's published formula with
 * known parameters, and checks that fitting the model recovers those parameters.
 */
class ParametricModelsTest {
    @Test
    void hadwiger() {
        recovers("hadwiger", x -> hadwiger(x, 1.1, 3.6, 28), 1.1, 3.6, 28);
    }

    @Test
    void hadwigerMixture() {
        recovers(
                "hadwiger-mixture", x -> hadwiger(x, 0.2, 6, 21) + hadwiger(x, 0.8, 4.5, 31), 0.2, 6, 21, 0.8, 4.5, 31);
    }

    @Test
    void gamma() {
        GammaDistribution density = new GammaDistribution(6, 2.4);
        recovers("gamma", x -> 1.9 * density.density(x - 13.2), 1.9, 6, 2.4, 13.2);
    }

    @Test
    void beta() {
        BetaDistribution density = new BetaDistribution(3.2, 5.1);
        recovers("beta", x -> 2.2 * density.density((x - 14.1) / 38) / 38, 2.2, 3.2, 5.1, 14.1, 52.1);
    }

    @Test
    void peristeraKostaki() {
        recovers("peristera-kostaki", x -> bell(x, 0.13, 30.2, x <= 30.2 ? 8 : 6), 0.13, 30.2, 8, 6);
    }

    @Test
    void peristeraKostakiMixture() {
        recovers(
                "peristera-kostaki-mixture",
                x -> bell(x, 0.04, 20, 3) + bell(x, 0.12, 31, 6),
                0.04,
                20,
                3,
                0.12,
                31,
                6);
    }

    @Test
    void cubicSpline() {
        double[] rates = Samples.curve(x -> {
            double u = x - 15.5;
            return 0.05 + 0.004 * u + 1e-4 * u * u - 1e-5 * Math.pow(u, 3) + 3e-5 * Math.pow(Math.max(0, u - 15), 3);
        });
        ScheduleFit fit = Samples.fit("cubic-spline", Samples.single(rates), 1, "knots", "30");
        assertThat(fit.parameters().keySet()).containsExactly("a", "b", "c", "d_15", "d_30");
        assertThat(values(fit)).containsExactly(new double[] {0.05, 0.004, 1e-4, -1e-5, 3e-5}, within(1e-12));
        assertThat(Samples.fit("cubic-spline", Samples.single(rates), 1, "knots", "30", "degree", "2")
                        .parameters())
                .containsOnlyKeys("a", "b", "c_15", "c_30");
    }

    @Test
    void coaleTrussell() {
        double[] rates = new CoaleTrussell(14.5, 0.7, 1.4).rates(2.6, Samples.AGES);
        assertThat(Arrays.stream(rates).sum()).isCloseTo(2.6, within(1e-12));
        assertThat(values(CoaleTrussell.fit(Samples.grouped(rates))))
                .containsExactly(new double[] {2.6, 14.5, 0.7, 1.4}, within(1e-4));
    }

    @Test
    void coaleTrussellFollowsTheIntegralOfTheMarriageDensity() {
        DoubleUnaryOperator married = age -> new SimpsonIntegrator()
                .integrate(
                        100_000,
                        a -> {
                            double u = (a - 14.5) / 0.7 - 6.06;
                            return Math.exp(-0.174 * u - Math.exp(-0.2881 * u));
                        },
                        0,
                        age);
        double[] rates = new CoaleTrussell(14.5, 0.7, 1.4).rates(1, Samples.AGES);
        double expected =
                married.applyAsDouble(18.5) * 0.460 / (married.applyAsDouble(30.5) * 0.420 * Math.exp(-0.52 * 1.4));
        assertThat(rates[3] / rates[15]).isCloseTo(expected, within(1e-5));
    }

    @Test
    void theMarriageTableIsAsExactAsPromised() {
        for (double u = -19.99; u < 150; u += 0.173) {
            double exact =
                    Gamma.regularizedGammaQ(CoaleTrussell.Marriage.SHAPE, Math.exp(-CoaleTrussell.Marriage.PACE * u));
            assertThat(CoaleTrussell.Marriage.logShare(u)).isCloseTo(Math.log(exact), within(1e-7));
        }
    }

    @Test
    void ageReachedStandsForAnExactAgeHalfAYearLower() {
        double[] rates = new QuadraticSpline(0.1, 15, 30, 36).rates(Samples.AGES, AgeDefinition.REACHED);
        ScheduleFit fit = QuadraticSpline.fit(Schedules.single(Samples.AGES, AgeDefinition.REACHED, rates));
        assertThat(rates[15]).isCloseTo(0.1, within(1e-12));
        assertThat(fit.parameter("P")).isCloseTo(30, within(1e-5));
    }

    private static void recovers(String model, DoubleUnaryOperator curve, double... parameters) {
        assertThat(values(Models.fit(model, Samples.single(Samples.curve(curve)))))
                .containsExactly(parameters, within(1e-4));
    }

    private static double[] values(ScheduleFit fit) {
        return fit.parameters().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static double hadwiger(double x, double a, double b, double c) {
        return a * b / c * Math.pow(c / x, 1.5) * Math.exp(-b * b * (c / x + x / c - 2));
    }

    private static double bell(double x, double c, double mu, double sigma) {
        return c * Math.exp(-Math.pow((x - mu) / sigma, 2));
    }
}

package org.fertcast.demography.un;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Parameters;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks that the MCMC samplers of the UN's TFR model recover the parameters from which TFR series were simulated, and
 * return the priors when there are no data.
 */
@Tag("slow")
class UnRecoveryTest {
    private final RandomDraws random = new RandomDraws(RandomSource.XO_RO_SHI_RO_128_PP.create(5L));

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void phaseTwo(int step) {
        double sd = step == 1 ? 0.06 : 0.15;
        double phi = step == 1 ? 0.5 : 0;
        List<PooledSeries> pool = IntStream.range(0, step == 1 ? 60 : 150)
                .mapToObj(c -> new PooledSeries("C" + c, decline(step, sd, phi), true))
                .toList();

        Parameters found =
                new UnPosterior(UnPosterior.sample(pool, new UnSampling(2, 300, 500), 1, share -> {})).summary();

        Map.of("chi", -1.5, "psi", 0.5, "c1975", 1.4, "m_tau", -0.6, "s_tau", 0.1)
                .forEach((name, truth) -> assertNear(found, name, truth));
        ErrorScale scale =
                new ErrorScale(found.number("sigma0"), found.number("a"), found.number("b"), found.number("S"));
        assertThat(scale.at(4)).isCloseTo(sd, within(0.1 * sd));
        if (step == 1) {
            assertNear(found, "phi", phi);
        }
    }

    @Test
    void phaseThree() {
        List<RecoveryChain.Steps> series = new ArrayList<>();
        for (int c = 0; c < 80; c++) {
            double level = 1.7 + 0.15 * random.normal();
            double rho = random.cutNormal(0.6, 0.1, 0, 1);
            RecoveryChain.Steps steps = new RecoveryChain.Steps(0, 0, 0, 0, 0, 0);
            double tfr = 1.2;
            for (int t = 0; t < 12; t++) {
                double next = level + rho * (tfr - level) + 0.08 * random.normal();
                steps = steps.plus(tfr, next);
                tfr = next;
            }
            series.add(steps);
        }

        double[] means = means(new RecoveryChain(series, random), 2000);

        // The posterior means must be near the parameter values from which the series were simulated. Each tolerance is
        // about three posterior standard deviations.
        assertThat(means[0]).isCloseTo(1.7, within(0.06));
        assertThat(means[1]).isCloseTo(0.15, within(0.045));
        assertThat(means[2]).isCloseTo(0.6, within(0.06));
        assertThat(means[3]).isCloseTo(0.1, within(0.06));
        assertThat(means[4]).isCloseTo(0.08, within(0.006));
    }

    /**
     * Without data, the sampler of the UN's model of recovery from low fertility (phase III) must put each parameter's
     * mean at the middle of its uniform prior. A wrong Jacobian, or a missing normalising constant of the truncated
     * normals, would shift those means.
     */
    @Test
    void withoutDataPhaseThreeGivesBackItsPriors() {
        RecoveryChain.Steps none = new RecoveryChain.Steps(0, 0, 0, 0, 0, 0);

        double[] means = means(new RecoveryChain(List.of(none, none, none), random), 60_000);

        double[] ranges = {2.1, 0.318, 1, 0.289, 0.5};
        Arrays.setAll(means, i -> means[i] / ranges[i]);
        assertThat(means).containsExactly(new double[] {0.5, 0.5, 0.5, 0.5, 0.5}, within(0.025));
    }

    /**
     * At a TFR under 1 the UN's model expects no decline, so these series carry no information about its curves of
     * fertility decline (phase II).
     */
    @Test
    void withoutInformationPhaseTwoGivesBackItsPriors() {
        PooledSeries low = new PooledSeries("A", new SteppedTfr(5, 2000, new double[] {0.9, 0.8}), true);
        DeclineChain chain = new DeclineChain(List.of(low, low, low), random);
        double[][] draws = new double[3][30_000];

        for (int sweep = -500; sweep < draws[0].length; sweep++) {
            chain.sweep(sweep < 0);
            if (sweep >= 0) {
                draws[0][sweep] = chain.laws[3].mean;
                draws[1][sweep] = Math.pow(chain.laws[3].spread, -2);
                draws[2][sweep] = Math.pow(0.8 / chain.laws[1].spread, 2);
            }
        }

        assertThat(StatUtils.mean(draws[0])).isCloseTo(0.5, within(0.06));
        assertThat(StatUtils.variance(draws[0])).isCloseTo(1, within(0.08));
        assertThat(StatUtils.mean(draws[1])).isCloseTo(1, within(0.05));
        assertThat(StatUtils.mean(draws[2])).isCloseTo(1, within(0.05));
    }

    /**
     * Checks that an estimate differs from the truth by at most the width of its 95% interval, and that this interval
     * is far narrower than the prior's.
     */
    private static void assertNear(Parameters found, String name, double truth) {
        double[] figures = found.vector(name);
        double width = figures[2] - figures[1];
        assertThat(figures[0]).as(name).isCloseTo(truth, within(width));
        assertThat(width).as(name).isLessThan(1.5 * Math.abs(truth));
    }

    private static double[] means(RecoveryChain chain, int sweeps) {
        double[] means = new double[5];
        for (int sweep = -500; sweep < sweeps; sweep++) {
            chain.sweep(sweep < 0);
            double[] draw = {
                chain.level.mean, chain.level.spread, chain.persistence.mean, chain.persistence.spread, chain.sd
            };
            for (int i = 0; sweep >= 0 && i < draw.length; i++) {
                means[i] += draw[i] / sweeps;
            }
        }
        return means;
    }

    /**
     * Simulates 50 years of falling TFR from 1953, with a value every {@code step} years. The first fall is large, so
     * that the UN method detects the true start of the decline.
     */
    private SteppedTfr decline(int step, double sd, double phi) {
        double[] tfr = new double[50 / step + 1];
        tfr[0] = random.uniform(6, 7.5);
        double pace = 0.05 + 0.45 * DeclineCurve.logistic(-1.5 + 0.5 * random.normal());
        double end = 1 + 1.5 * DeclineCurve.logistic(1 + 0.5 * random.normal());
        double[] parts = Arrays.stream(new double[] {-1, 0.5, 1.5})
                .map(alpha -> Math.exp(alpha + 0.5 * random.normal()))
                .toArray();
        double unit = (tfr[0] - end) / StatUtils.sum(parts);
        DeclineCurve curve = new DeclineCurve(tfr[0], unit * parts[0], unit * parts[2], end);
        double residual = -0.6 + 0.1 * random.normal();
        for (int t = 0; t + 1 < tfr.length; t++) {
            tfr[t + 1] = tfr[t] - step * pace * curve.share(tfr[t]) + residual;
            residual = phi * residual + sd * (1953 + step * (t + 1) < 1975 ? 1.4 : 1) * random.normal();
        }
        return new SteppedTfr(step, 1953, tfr);
    }
}

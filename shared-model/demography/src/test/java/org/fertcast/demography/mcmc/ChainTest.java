package org.fertcast.demography.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ChainTest {
    private static final LogDensity NORMAL = (x, gradient) -> {
        Arrays.setAll(gradient, i -> -x[i]);
        return -Vectors.dot(x, x) / 2;
    };

    @Test
    void recoversACorrelatedNormalWhoseScalesDifferAMillionfold() {
        double rho = 0.9;
        Chains chains = sample(new double[2], 2000, (x, gradient) -> {
            double a = x[0] / 1e-3;
            double b = (x[1] - 500) / 1e3;
            gradient[0] = -(a - rho * b) / (1 - rho * rho) / 1e-3;
            gradient[1] = -(b - rho * a) / (1 - rho * rho) / 1e3;
            return -(a * a - 2 * rho * a * b + b * b) / (2 * (1 - rho * rho));
        });

        assertMean(chains, x -> x[1], 500, 1e3);
        assertMean(chains, x -> x[0] * x[0] * 1e6, 1, Math.sqrt(2));
        assertMean(chains, x -> x[0] * (x[1] - 500), rho, Math.sqrt(1 + rho * rho));
        assertThat(chains.total(Chain::divergences)).isZero();
        // No trajectory of the Hamiltonian sampler may hit its limit on steps. One would need a million steps if the
        // mass matrix were not adapted to the two variables' scales.
        assertThat(chains.total(Chain::saturations)).isZero();
    }

    @Test
    void recoversASkewedDistribution() {
        Chains chains = sample(new double[1], 4000, (x, gradient) -> {
            gradient[0] = 2 - Math.exp(x[0]);
            return 2 * x[0] - Math.exp(x[0]);
        });

        // The variable x[0] is the log of a gamma variable of shape 2.
        assertMean(chains, x -> x[0], Gamma.digamma(2), Math.sqrt(Gamma.trigamma(2)));
        assertMean(chains, x -> Math.exp(x[0]), 2, Math.sqrt(2));
    }

    /**
     * Samples Neal's funnel in its centred parameterisation: v ~ N(0, 3^2), and nine variables x ~ N(0, e^v). A plain
     * No-U-Turn sampler (NUTS) rarely enters the funnel's narrow neck, below v = -4.
     */
    @Tag("slow")
    @Test
    void reachesTheNeckOfAFunnel() {
        Chains chains = sample(Vectors.filled(10, 0.5), 10_000, (x, gradient) -> {
            double precision = Math.exp(-x[0]);
            double squares = 0;
            for (int i = 1; i < x.length; i++) {
                squares += precision * x[i] * x[i];
                gradient[i] = -precision * x[i];
            }
            gradient[0] = -x[0] / 9 - 4.5 + squares / 2;
            return -x[0] * x[0] / 18 - 4.5 * x[0] - squares / 2;
        });

        assertMean(chains, x -> x[0], 0, 3);
        assertMean(chains, x -> x[0] * x[0], 9, 9 * Math.sqrt(2));
        assertMean(chains, x -> x[0] < -4.5 ? 1 : 0, 0.0668, 0.25);
    }

    @Test
    void countsTrajectoriesThatLeaveTheSupport() {
        Chains chains =
                sample(new double[] {1}, 2000, (x, gradient) -> x[0] > 0 ? NORMAL.evaluate(x, gradient) : Double.NaN);

        assertThat(chains.total(Chain::divergences)).isGreaterThan(100);
        assertMean(chains, x -> x[0], Math.sqrt(2 / Math.PI), Math.sqrt(1 - 2 / Math.PI));
    }

    @Test
    void aDoubledChainIsEveryOtherDrawOfOneTwiceAsLong() {
        Chains doubled = sample(new double[3], 50, NORMAL);
        doubled.advance(chain -> chain.doubleLength(() -> {}));
        doubled.advance(chain -> chain.doubleLength(() -> {}));

        List<double[]> whole = sample(new double[3], 200, NORMAL).draws();
        assertThat(doubled.draws())
                .containsExactly(IntStream.range(0, 200)
                        .mapToObj(i -> whole.get(4 * i + 3))
                        .toArray(double[][]::new));
        assertThat(doubled.total(Chain::iterations)).isEqualTo(800);
    }

    @Test
    void stopsWhenInterrupted() {
        Chains chains = sample(new double[1], 10, NORMAL);

        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> chains.advance(chain -> chain.warmUp(1_000_000, () -> {})))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    private static Chains sample(double[] start, int draws, LogDensity density) {
        Chains chains = new Chains(IntStream.range(0, 4)
                .mapToObj(seed -> new Chain(Coordinates.of(density), start, new Chain.Tuning(0.8, 10), seed))
                .toList());
        chains.advance(chain -> {
            chain.warmUp(500, () -> {});
            chain.sample(draws, () -> {});
        });
        return chains;
    }

    /**
     * Checks that a sample mean is within four Monte Carlo standard errors of the true mean, and that the effective
     * sample is large enough for this check to be strict.
     */
    private static void assertMean(Chains chains, ToDoubleFunction<double[]> quantity, double mean, double sd) {
        double size = chains.diagnose(x -> new double[] {quantity.applyAsDouble(x)})
                .get(0)
                .bulkEss();
        assertThat(size).isGreaterThan(100);
        assertThat(chains.draws().stream().mapToDouble(quantity).average().orElseThrow())
                .isCloseTo(mean, within(4 * sd / Math.sqrt(size)));
    }
}

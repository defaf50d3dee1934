package org.fertcast.demography.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.special.Gamma;
import org.fertcast.demography.mcmc.Coordinates;
import org.fertcast.demography.mcmc.LogDensity;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PosteriorTest {
    private static final Layout LAYOUT = SimulatedCohorts.LAYOUT;
    private static final String MIXTURES = "org.fertcast.demography.mixture.Mixture#all";

    @Test
    void componentsHaveTheLocationAndSpreadThatTheyAreGiven() {
        GammaDistribution gamma = (GammaDistribution) SimulatedCohorts.distribution(Component.GAMMA, 11, 4);
        RealDistribution weibull = SimulatedCohorts.distribution(Component.WEIBULL, 11, 4);

        assertThat((gamma.getShape() - 1) * gamma.getScale()).isCloseTo(11, within(1e-9));
        assertThat(gamma.getNumericalVariance()).isCloseTo(16, within(1e-9));
        assertThat(weibull.cumulativeProbability(11)).isCloseTo(0.5, within(1e-9));
        assertThat(weibull.cumulativeProbability(15)).isCloseTo(0.75, within(1e-9));
    }

    @Test
    void theDispersionsBasisIsAPartitionOfUnity() {
        assertThat(Vectors.mean(Dispersion.BASIS)).containsExactly(Vectors.filled(36, 1.0 / 6), within(1e-12));
        assertThat(Dispersion.BASIS[0][0]).isCloseTo(5.0 / 6, within(1e-12));
        assertThat(Dispersion.BASIS[2][14]).isCloseTo(4.0 / 6, within(1e-12));
    }

    @ParameterizedTest
    @MethodSource(MIXTURES)
    void agreesWithAPlainStatementOfTheModel(Mixture mixture) {
        SimulatedCohorts simulated = new SimulatedCohorts(mixture, 1);
        Posterior posterior = new Posterior(mixture, simulated.data);
        double[] other = awkward(simulated.truth);
        double[] gradient = new double[other.length];

        double change = posterior.evaluate(other, gradient) - posterior.evaluate(simulated.truth, gradient);

        assertThat(change)
                .isCloseTo(
                        reference(mixture, simulated.data, other) - reference(mixture, simulated.data, simulated.truth),
                        within(1e-4));
    }

    @ParameterizedTest
    @MethodSource(MIXTURES)
    void gradientsMatchFiniteDifferences(Mixture mixture) {
        SimulatedCohorts simulated = new SimulatedCohorts(mixture, 2);
        Posterior posterior = new Posterior(mixture, simulated.data);
        double[] point = awkward(simulated.truth);
        Whitening whitening = new Whitening(posterior, posterior.expand(simulated.truth));

        assertGradient(posterior, point, 2e-5);
        assertGradient(whitening, whitening.position(point), 1e-4);
    }

    @Test
    void whiteningIsAChangeOfVariablesWithItsJacobian() {
        Mixture mixture = Mixture.all().get(0);
        SimulatedCohorts simulated = new SimulatedCohorts(mixture, 3);
        Posterior posterior = new Posterior(mixture, simulated.data);
        Coordinates whitening = new Whitening(posterior, posterior.expand(simulated.truth))
                .adaptedTo(List.of(simulated.truth, awkward(simulated.truth)));
        double[] point = awkward(simulated.truth);
        double[] position = whitening.position(point);

        assertThat(whitening.parameters(position)).containsExactly(point, within(1e-9));
        // Given the standard deviations of the random walks' steps, the map from the sampler's coordinates to the
        // model's parameters is linear, so finite steps give its Jacobian exactly. Steps of 20 keep the determinant
        // within the range of a double.
        double[][] jacobian = IntStream.range(0, LAYOUT.walks())
                .mapToObj(i -> Vectors.difference(whitening.parameters(moved(position, i, 20)), point))
                .map(row -> Arrays.copyOf(row, LAYOUT.walks()))
                .toArray(double[][]::new);
        double logJacobian = Math.log(new LUDecomposition(MatrixUtils.createRealMatrix(jacobian)).getDeterminant())
                - LAYOUT.walks() * Math.log(20);
        double[] gradient = new double[point.length];
        assertThat(whitening.evaluate(position, gradient) - posterior.evaluate(point, gradient))
                .isCloseTo(logJacobian, within(1e-5));
    }

    @Test
    void aLocationBeforeTheFirstAgeIsOutsideTheSupport() {
        Mixture mixture = Mixture.all().get(0);
        SimulatedCohorts simulated = new SimulatedCohorts(mixture, 4);

        assertThat(new Posterior(mixture, simulated.data)
                        .evaluate(moved(simulated.truth, ParameterWalk.GAP.index, 20), new double[LAYOUT.size()]))
                .isNegative()
                .isInfinite();
    }

    /**
     * Returns parameters at which the gradient is hard to compute: every parameter is off its true value, one cohort's
     * gap between the two components of its age curve and one component's spread are at their bounds, and the births at
     * the oldest ages are strongly overdispersed.
     */
    private static double[] awkward(double[] truth) {
        Random random = new Random(7);
        double[] point =
                Arrays.stream(truth).map(x -> x + 0.02 * random.nextGaussian()).toArray();
        point[LAYOUT.dispersion() - 4] = 1.9;
        point[LAYOUT.dispersion() - 2] = 1.05;
        point[LAYOUT.walks() - 1] = -3;
        point[LAYOUT.logSd(ParameterWalk.GAP)] += 1;
        return point;
    }

    private static void assertGradient(LogDensity density, double[] point, double step) {
        double[] gradient = new double[point.length];
        double[] unused = new double[point.length];
        density.evaluate(point, gradient);
        for (int i = 0; i < point.length; i++) {
            double rise =
                    density.evaluate(moved(point, i, step), unused) - density.evaluate(moved(point, i, -step), unused);
            // The log density is near 1e7, so its rounding error is near 1e-8.
            assertThat(gradient[i])
                    .as("derivative %d", i)
                    .isCloseTo(rise / (2 * step), within(3e-8 / step + 1e-5 * Math.abs(gradient[i])));
        }
    }

    private static double[] moved(double[] point, int index, double step) {
        double[] moved = point.clone();
        moved[index] += step;
        return moved;
    }

    private static double reference(Mixture mixture, CohortBirths data, double[] free) {
        double[] values = free.clone();
        double sum = 0;
        for (ParameterWalk series : ParameterWalk.ALL) {
            double sd = Math.exp(free[LAYOUT.logSd(series)]);
            sum += logNormal(sd, 0, series.stepScale) + Math.log(sd);
            for (int i = LAYOUT.first(series); i < LAYOUT.end(series); i += LAYOUT.stride(series)) {
                values[i] = series.value(free[i]);
                sum += Math.log((series.value(free[i] + 1e-6) - series.value(free[i] - 1e-6)) / 2e-6);
                sum += i == LAYOUT.first(series)
                        ? logNormal(values[i], series.firstMean, series.firstSd)
                        : logNormal(values[i], values[i - LAYOUT.stride(series)], sd);
            }
        }
        for (int c = 0; c < LAYOUT.cohorts(); c++) {
            sum += logLikelihood(data, c, SimulatedCohorts.rates(mixture, values, c), values);
        }
        return sum;
    }

    /**
     * Returns a cohort's log likelihood. The births in each age group (up to 14, each single age, and 49 and over) are
     * negative binomial, with the summed means and variances of the group's ages.
     */
    private static double logLikelihood(CohortBirths data, int cohort, double[] rates, double[] values) {
        double[] mean = new double[CohortBirths.CELLS];
        double[] excess = new double[CohortBirths.CELLS];
        for (int age = 13; age <= 55; age++) {
            int cell = Math.min(49, Math.max(14, age)) - 14;
            double women = data.exposure[cohort][age - 13];
            double expected = women > 0 ? 1e-6 + women * rates[age - 13] : 0;
            mean[cell] += expected;
            excess[cell] += expected * expected / Dispersion.size(values, LAYOUT.dispersion(), cell);
        }
        return IntStream.range(0, mean.length)
                .filter(cell -> mean[cell] > 0)
                .mapToDouble(cell -> {
                    double y = data.births[cohort][cell];
                    double r = mean[cell] * mean[cell] / excess[cell];
                    double p = mean[cell] / (mean[cell] + r);
                    return Gamma.logGamma(y + r) - Gamma.logGamma(r) + y * Math.log(p) + r * Math.log1p(-p);
                })
                .sum();
    }

    private static double logNormal(double x, double mean, double sd) {
        return new NormalDistribution(null, mean, sd).logDensity(x);
    }
}

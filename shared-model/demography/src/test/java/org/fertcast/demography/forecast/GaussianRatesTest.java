package org.fertcast.demography.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianRatesTest {
    private static final Frame FRAME = new Frame(2000, 6, new Range(20, 22), AgeDefinition.COMPLETED);
    private static final double[][] LOADINGS = {{0.01, 0.02, 0.01}, {0.01, 0, -0.02}};
    private static final double[][] TWO = {{1, 0.5, 0.25}, {1, 2}};
    private static final double[][] THREE = {{1, 0}, {1}, {1, 1.5, 1.8, 2}};
    private static final double ONE_SIGMA = 0.8413447460685429;

    static Stream<ErrorTerm> terms() {
        return Stream.of(
                ErrorTerm.randomWalk(LOADINGS),
                ErrorTerm.noise(LOADINGS),
                ErrorTerm.shocksByFactor(LOADINGS, TWO),
                ErrorTerm.shocksByAge(LOADINGS, THREE),
                ErrorTerm.independentShocks(LOADINGS[0], TWO[0]),
                ErrorTerm.oneOff(LOADINGS, THREE[2]),
                ErrorTerm.oneOffByFactor(LOADINGS, TWO),
                ErrorTerm.oneOffByAge(LOADINGS, THREE));
    }

    @ParameterizedTest
    @MethodSource("terms")
    void pathsHaveTheVarianceOfTheClosedForm(ErrorTerm term) {
        GaussianRates rates =
                builder(FRAME).add(term).scaleByAge(new double[] {1, 2, 0.5}).build();
        List<double[][]> paths = paths(rates, 20_000);
        double[][] upper = rates.quantile(ONE_SIGMA).orElseThrow();

        for (int h = 0; h < 6; h++) {
            for (int x = 0; x < 3; x++) {
                double deviation = upper[h][x] - 1;
                assertThat(Math.sqrt(StatUtils.variance(cell(paths, h, x))))
                        .isCloseTo(deviation, within(0.03 * deviation + 1e-12));
            }
        }
    }

    @Test
    void noiseIsNotScaledAndThePointIsAveragedOverIt() {
        GaussianRates rates = GaussianRates.builder(FRAME, Transform.SQRT)
                .level(Vectors.filled(3, Transform.SQRT.apply(0.09)))
                .scaleByAge(new double[] {5, 5, 5})
                .noise(Vectors.filled(3, 0.1))
                .build();

        // The square root of the rate has a mean of 0.3 and a standard deviation of 0.05.
        assertThat(rates.quantile(ONE_SIGMA).orElseThrow()[3][1]).isCloseTo(0.35 * 0.35, within(1e-7));
        assertThat(rates.central()[3][1]).isCloseTo(0.09 + 0.05 * 0.05, within(1e-7));
        assertThat(StatUtils.mean(cell(paths(rates, 20_000), 3, 1))).isCloseTo(0.0925, within(2e-4));
    }

    @Test
    void shocksAreCorrelatedOverYearsAndAgesAsPsiAndTheLoadingsSay() {
        List<double[][]> paths =
                paths(builder(FRAME).add(ErrorTerm.shocksByAge(LOADINGS, THREE)).build(), 40_000);

        // Age 21 in year 2 and age 22 in year 3 both depend on the random innovations of years 1 and 2. The products of
        // their moving-average (psi) weights on those two are 1 x 1.8 and 1 x 1.5.
        assertThat(new Covariance().covariance(cell(paths, 1, 1), cell(paths, 2, 2)))
                .isCloseTo(0.02 * 0.01 * 3.3, within(5e-5));
    }

    @Test
    void aLongerHorizonContinuesTheSameAntitheticPaths() {
        Frame longer = new Frame(2000, 12, FRAME.ages(), FRAME.definition());
        ErrorTerm term = ErrorTerm.shocksByFactor(LOADINGS, TWO);

        List<double[][]> paths = paths(builder(FRAME).add(term).build(), 4);

        assertThat(paths(builder(longer).add(term).build(), 4).get(3)[5]).isEqualTo(paths.get(3)[5]);
        assertThat(paths.get(2)[4][1] + paths.get(3)[4][1]).isCloseTo(2, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.4, 0.5, 1})
    void everyScaleGivesRatesBackAndNeverGoesBelowZero(double lambda) {
        Transform transform = Transform.boxCox(lambda);

        for (double rate : new double[] {0, 1e-5, 0.13}) {
            assertThat(transform.invert(transform.apply(rate))).isCloseTo(rate, within(1e-15));
        }
        assertThat(transform.invert(-50)).isZero();
        assertThat(transform.invert(1e3)).isFinite();
    }

    @Test
    void fewLoadingsKeepEveryAgesVarianceAndNearlyTheTotals() {
        Random random = new Random(5);
        double[][] errors = new double[60][30];
        for (double[] year : errors) {
            double common = random.nextGaussian();
            Arrays.setAll(year, x -> x == 0 ? 0 : 0.3 * common + random.nextGaussian());
        }

        double[][] loadings = Loadings.of(errors, 60, Vectors.filled(30, 1), 8);

        assertThat(loadings.length).isEqualTo(8);
        assertThat(Vectors.scaled(8, Vectors.meanSquares(loadings)))
                .containsExactly(Vectors.meanSquares(errors), within(1e-10));
        assertThat(squaredTotals(loadings) / (squaredTotals(errors) / 60)).isBetween(1.0, 1.05);
    }

    private static double squaredTotals(double[][] rows) {
        return Arrays.stream(rows)
                .mapToDouble(row -> Math.pow(StatUtils.sum(row), 2))
                .sum();
    }

    private static GaussianRates.Builder builder(Frame frame) {
        return GaussianRates.builder(frame, Transform.IDENTITY).level(new double[] {1, 1, 1});
    }

    private static double[] cell(List<double[][]> paths, int h, int x) {
        return paths.stream().mapToDouble(path -> path[h][x]).toArray();
    }

    private static List<double[][]> paths(GaussianRates rates, int count) {
        PredictiveDistribution.Sampler sampler = rates.sampler(RandomSource.XO_RO_SHI_RO_128_PP.create(7L));
        List<double[][]> paths =
                Stream.generate(rates.frame()::newArray).limit(count).toList();
        paths.forEach(sampler::next);
        return paths;
    }
}

package org.fertcast.demography.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Test;

/** Compares the closed-form moments of a distribution with those of the sample paths that it draws. */
class GaussianUpdateTest {
    private static final int PATHS = 20_000;
    private static final Frame FRAME = new Frame(2000, 4, new Range(20, 22), AgeDefinition.COMPLETED);
    private static final double[][] WEIGHTS = {{1, 0, 2}, {0, 0, 0}, {-1, 3, 1}};

    private static GaussianRates everyKindOfTerm() {
        double[][] loadings = {{0.01, 0.02, 0.01}, {0.01, 0, -0.02}};
        return GaussianRates.builder(FRAME, Transform.SQRT)
                .level(Transform.SQRT.apply(new double[] {0.3, 0.5, 0.4}))
                .add(ErrorTerm.shocksByFactor(loadings, new double[][] {{1, 1.5}, {1, 0.5, 0}}))
                .add(ErrorTerm.shocksByAge(loadings, new double[][] {{1}, {1, 0}, {0.5, 1}}))
                .add(ErrorTerm.independentShocks(new double[] {0.01, 0.02, 0.03}, new double[] {1, 0.5}))
                .add(ErrorTerm.oneOffByAge(loadings, new double[][] {{0, 1, 2}, {1}, {2, 1}}))
                .scaleByCell(new double[][] {{1, 0.5, 1}, {1, 1, 0.7}})
                .noise(new double[] {0.02, 0.01, 0.02})
                .build();
    }

    private static GaussianRates updated() {
        return everyKindOfTerm()
                .updated(GaussianUpdate.of(
                        new double[][] {{1, 1, 1}, {1, 2, 1}}, new double[] {2, -1}, new double[][] {{-80, 10}, {5, -20}
                        }));
    }

    @Test
    void covariancesAndDeviationsAreThoseOfThePaths() {
        for (GaussianRates rates :
                List.of(everyKindOfTerm(), updated(), (GaussianRates) updated().underlying())) {
            double[][] mean = rates.mean();
            double[][] products = FRAME.newArray();
            double[][] squares = FRAME.newArray();
            double[][] path = FRAME.newArray();
            PredictiveDistribution.Sampler sampler = rates.sampler(RandomSource.XO_RO_SHI_RO_128_PP.create(1L));
            for (int i = 0; i < PATHS; i++) {
                sampler.next(path);
                double[][] errors = Transform.SQRT.apply(path);
                Arrays.setAll(errors, h -> Vectors.difference(errors[h], mean[h]));
                double sum = IntStream.range(0, 3)
                        .mapToDouble(h -> Vectors.dot(WEIGHTS[h], errors[h]))
                        .sum();
                for (int h = 0; h < errors.length; h++) {
                    Vectors.addScaled(products[h], sum / PATHS, errors[h]);
                    Vectors.addProducts(squares[h], errors[h], Vectors.scaled(1.0 / PATHS, errors[h]));
                }
            }
            for (int h = 0; h < FRAME.horizon(); h++) {
                // The tolerance is four standard errors for 10,000 independent pairs of paths.
                assertThat(rates.covariance(WEIGHTS)[h]).containsExactly(products[h], within(6e-4));
                assertThat(rates.deviations()[h])
                        .containsExactly(
                                Arrays.stream(squares[h]).map(Math::sqrt).toArray(), within(0.0025));
            }
        }
    }

    @Test
    void covariancesWithinYearsAreTheDiagonalOfTheWhole() {
        double[][] weights = {{1, 2, 3}, {3, 1, 0}, {1, 1, 1}, {0, 2, -1}};
        double[][] within = updated().covariancesWithinYears(new double[][][] {weights})[0];
        for (int h = 0; h < weights.length; h++) {
            assertThat(within[h])
                    .containsExactly(updated().covariance(GaussianUpdate.inYear(h, weights[h]))[h], within(1e-12));
        }
    }

    @Test
    void aCentredTotalIsThePointAndTheMedianOfThePaths() {
        double[] totals = {1.0, 1.1, 1.2, 1.4};
        GaussianRates centred = updated().centredOn(totals);
        assertThat(Indicators.tfrs(centred.central())).containsExactly(totals, within(1e-12));
        PredictiveDistribution.Sampler sampler = centred.sampler(RandomSource.XO_RO_SHI_RO_128_PP.create(2L));
        double[][] path = FRAME.newArray();
        double[] last = IntStream.range(0, PATHS)
                .mapToDouble(i -> {
                    sampler.next(path);
                    return Indicators.tfr(path[3]);
                })
                .sorted()
                .toArray();
        assertThat(last[PATHS / 2]).isCloseTo(1.4, within(0.001));
    }
}

package org.fertcast.demography.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Test;

class ArimaTest {
    private static double[] simulated(int n, double ar, double ma, double drift, int d, long seed) {
        Random random = new Random(seed);
        double[] series = new double[n];
        double value = 0;
        double shock = 0;
        for (int t = -50; t < n; t++) {
            double next = random.nextGaussian();
            value = ar * value + ma * shock + next;
            shock = next;
            if (t >= 0) {
                series[t] = value + drift + (d == 1 && t > 0 ? series[t - 1] : 0);
            }
        }
        return series;
    }

    @Test
    void theFilterGivesTheLikelihoodOfTheFullCovarianceMatrix() {
        Random random = new Random(1);
        for (int p = 0; p <= Arma.MOST; p++) {
            for (int q = 0; q <= Arma.MOST; q++) {
                Arma arma = new Arma(p, q);
                arma.set(random.doubles(p + q, -0.6, 0.6).toArray());
                double[] series = random.doubles(25).toArray();
                double[] errors = new double[25];
                double logDeterminant = arma.filter(series, 0, errors, new double[25]);

                CholeskyDecomposition dense = new CholeskyDecomposition(covariance(arma, 25));
                ArrayRealVector vector = new ArrayRealVector(series);
                assertThat(logDeterminant).isCloseTo(Math.log(dense.getDeterminant()), within(1e-6));
                assertThat(Vectors.dot(errors, errors))
                        .isCloseTo(dense.getSolver().solve(vector).dotProduct(vector), within(1e-6));
            }
        }
    }

    private static Array2DRowRealMatrix covariance(Arma arma, int n) {
        double[] ar = arma.ar();
        double[] psi = new double[5000];
        psi[0] = 1;
        System.arraycopy(arma.ma(), 0, psi, 1, arma.ma().length);
        for (int t = 0; t < psi.length; t++) {
            for (int j = 0; j < Math.min(t, ar.length); j++) {
                psi[t] += ar[j] * psi[t - 1 - j];
            }
        }
        double[][] matrix = new double[n][n];
        for (int lag = 0; lag < n; lag++) {
            double sum = Vectors.dot(Arrays.copyOfRange(psi, lag, psi.length), psi);
            for (int t = lag; t < n; t++) {
                matrix[t][t - lag] = sum;
                matrix[t - lag][t] = sum;
            }
        }
        return new Array2DRowRealMatrix(matrix);
    }

    @Test
    void recoversTheCoefficientsOfALongSeries() {
        Span span = new Span(simulated(4000, 0.6, 0.3, 0.5, 1, 2));
        Parameters fit = new ArimaEstimate(new Differenced(span, 1), new ArimaOrder(1, 1, true))
                .fit()
                .model()
                .parameters();
        assertThat(fit.number("ar")).isCloseTo(0.6, within(0.04));
        assertThat(fit.number("ma")).isCloseTo(0.3, within(0.04));
        assertThat(fit.number("constant")).isCloseTo(0.5, within(0.15));
        assertThat(fit.number("variance")).isCloseTo(1, within(0.06));
    }

    @Test
    void aConstantGivesItselfAndALineItsContinuation() {
        for (double value : new double[] {0, 0.1}) {
            SeriesModel constant = Arima.fit(Vectors.filled(12, value)).model();
            assertThat(constant.means(2)).containsExactly(new double[] {value, value}, within(1e-12));
            assertThat(constant.variances(2)).containsExactly(0, 0);
        }
        SeriesModel line = Arima.fit(
                        IntStream.range(0, 20).mapToDouble(t -> 0.1 * t).toArray())
                .model();
        assertThat(line.name()).isEqualTo("ARIMA(0,1,0) with drift");
        assertThat(line.means(2)).containsExactly(new double[] {2, 2.1}, within(1e-9));
    }

    @Test
    void aRandomWalkSkipsItsGaps() {
        double[] series = {Double.NaN, 1, 3, Double.NaN, Double.NaN, 6, 5, Double.NaN};
        SeriesFit fit = new ArimaEstimate(new Differenced(new Span(series), 1), new ArimaOrder(0, 0, false)).fit();
        double variance = (2 * 2 + 3 * 3 / 3.0 + 1) / 3;
        assertThat(fit.model().means(2)).containsExactly(new double[] {5, 5}, within(1e-6));
        assertThat(fit.model().variances(2)).containsExactly(new double[] {2 * variance, 3 * variance}, within(1e-6));
        assertThat(Arrays.copyOfRange(fit.fitted(), 2, 7)).containsExactly(new double[] {1, 3, 3, 3, 6}, within(1e-6));
    }

    @Test
    void everyShortSeriesGetsAFiniteForecast() {
        for (int n = 1; n < 14; n++) {
            for (int seed = 0; seed < 20; seed++) {
                double[] series = simulated(n, 0.5, 0, seed % 3, seed % 2, seed);
                for (SeriesFit fit : List.of(Arima.fit(series), Ets.fit(series))) {
                    assertThat(Arrays.stream(fit.model().means(5)).sum()).isFinite();
                    assertThat(fit.model().variances(5)[4]).isFinite().isNotNegative();
                }
            }
        }
    }

    @Test
    void pathsHaveTheStatedMeansAndVariancesAfterStorage() {
        double[] series = Arrays.stream(simulated(60, 0.6, 0.3, 0.3, 1, 5))
                .map(value -> Math.exp(value / 10))
                .toArray();
        series[59] = Double.NaN;
        for (SeriesFit fit : List.of(Arima.fit(series), Ets.fit(series), Ets.fitAdditive(series))) {
            SeriesModel model = SeriesModel.of(fit.model().parameters());
            Random random = new Random(3);
            double mean = fit.model().means(8)[7];
            double deviation = Math.sqrt(fit.model().variances(8)[7]);
            double[] errors = IntStream.range(0, 8000)
                    .mapToDouble(path -> (model.simulate(8, random::nextGaussian)[7] - mean) / deviation)
                    .toArray();
            assertThat(Span.mean(errors)).as(model.name()).isCloseTo(0, within(0.04));
            assertThat(Vectors.dot(errors, errors) / errors.length)
                    .as(model.name())
                    .isCloseTo(1, within(0.06));
        }
    }
}

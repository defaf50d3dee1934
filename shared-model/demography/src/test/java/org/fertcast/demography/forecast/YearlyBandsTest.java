package org.fertcast.demography.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.Places;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.credible.RescaledRates;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.numeric.NormalPoints;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.simulate.SimulatedData;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares computed prediction intervals (bands) with the quantiles of sample paths. Errors are measured as shares of
 * the width of the 95% band. On that scale, the limits of a 95% band that is estimated from 1,000 paths have a standard
 * error of 0.022.
 */
class YearlyBandsTest {
    private static final int ORIGIN = 2009;
    private static final Release DATA = SimulatedData.release(5, 60, 11);
    private static final Fitting FITTING = new Fitting(DATA);
    private static final List<Measure> TOTALS = List.of(Measure.TFR, Measure.MAB, Measure.BIRTHS);

    /**
     * Compares computed prediction intervals with the quantiles of a million paths. The simulated rates are skewed, and
     * are cut off at 0 at the oldest ages. Their errors are the sum of a random walk, a term that is drawn once for
     * each path, and white noise.
     */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.4})
    void normalRatesAreCloseToAMillionPaths(double lambda) {
        Forecast host = forecast("rw", new Range(36, 41));
        Transform transform = Transform.boxCox(lambda);
        double[] level = {0.09, 0.07, 0.05, 0.03, 0.015, 0.004};
        double unit = 0.008 / transform.slope(0.05);
        double[][] loadings = {
            Vectors.scaled(unit, new double[] {1, 1, 0.9, 0.7, 0.5, 0.4}),
            Vectors.scaled(unit, new double[] {-0.6, -0.3, 0, 0.2, 0.3, 0.3})
        };
        GaussianRates rates = GaussianRates.builder(
                        new Frame(ORIGIN, 2, host.ages(), AgeDefinition.COMPLETED), transform)
                .level(transform.apply(level))
                .add(ErrorTerm.randomWalk(loadings))
                .add(ErrorTerm.oneOffByAge(new double[][] {loadings[1]}, new double[][] {{0.5, 1}}))
                .noise(Vectors.filled(6, 0.3 * unit))
                .build();

        assertWithin(
                Forecast.of(host.provenance(), host.definition(), rates, host.jumpOff()), 1_000_000, 0.02, 0.03, 2);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"ensemble", "hu", "arima", "topals", "quadratic-spline", "moments", "bayes-cohort"})
    void everyFamilyIsCloseToItsPathsInFullSize(String method) {
        // With 6,000 paths, the outer sample quantiles have a standard error of 0.009 of the 95% band's width.
        assertWithin(forecast(method, null), 6000, 0.05, 0.08, 1, 10, 30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw", "lee-carter"})
    void rescaledRatesOfATownAreCloseToTheirPaths(String method) {
        Forecast forecast = Fixtures.forecast(
                Places.counted(new Range(1980, ORIGIN), (year, age) -> 250, (year, age) -> Fixtures.bell(age), 1),
                method,
                ORIGIN);
        assertThat(forecast.distribution().family()).isEqualTo(RescaledRates.FAMILY);
        assertWithin(forecast, 6000, 0.05, 0.08, 1, 10, 30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ensemble", "rw", "hu", "moments"})
    void edgesAreSmoothFromYearToYear(String method) {
        Bands bands = forecast(method, null).bands(Measure.TFR).orElseThrow();
        for (int year = ORIGIN + 12; year < ORIGIN + 30; year++) {
            double bend = width(bands, year + 1) - 2 * width(bands, year) + width(bands, year - 1);
            assertThat(Math.abs(bend) / width(bands, year)).as("%d", year).isLessThan(0.006);
        }
    }

    @Test
    void thePointsHaveTheMomentsOfANormalDistribution() {
        for (int d = 0; d < NormalPoints.DIMENSIONS; d++) {
            double[] axis = NormalPoints.axis(d);
            assertThat(Indicators.tfr(axis)).isCloseTo(0, within(1e-9));
            for (int other = 0; other <= d; other++) {
                assertThat(Vectors.dot(axis, NormalPoints.axis(other)) / axis.length)
                        .isCloseTo(other == d ? 1 : 0, within(0.006));
            }
        }
    }

    @Test
    void theMomentsOfASquareAreThoseOfItsFormula() {
        double[] moments = new double[PowerMoments.SIZE];
        for (double spread : new double[] {0.01, 0.05}) {
            PowerMoments.of(Transform.SQRT).orElseThrow().at(2 * (0.3 - 1), 2 * spread, moments);

            double square = spread * spread;
            assertThat(moments)
                    .containsExactly(
                            new double[] {
                                0.09 + square, 0.6 * spread, 2 * square, 0, 0, 0.36 * square + 2 * square * square
                            },
                            within(1e-5));
        }
    }

    private static double width(Bands bands, int year) {
        return bands.at(year)[8] - bands.at(year)[1];
    }

    /**
     * Checks the bands against the quantiles of sample paths. The tolerance is {@code ofTfr} for the TFR, and
     * {@code ofOthers} for the mean age, the births and the rate at one middle age.
     */
    private static void assertWithin(Forecast forecast, int paths, double ofTfr, double ofOthers, int... horizons) {
        double[][][] samples = new double[TOTALS.size() + 1][horizons.length][paths];
        int middle = forecast.ages().size() * 2 / 5;
        Draws draws = forecast.draws();
        for (int path = 0; path < paths; path++) {
            draws.next();
            for (int i = 0; i < horizons.length; i++) {
                double[] rates = draws.rates()[horizons[i] - 1];
                samples[0][i][path] = Indicators.tfr(rates);
                samples[1][i][path] = forecast.ages().first() + 0.5 + Indicators.meanIndex(rates);
                samples[2][i][path] = Vectors.dot(rates, draws.women()[horizons[i] - 1]);
                samples[3][i][path] = rates[middle];
            }
        }
        Bands byAge = forecast.rateBands(Measure.ASFR, forecast.horizon());
        SampleQuantiles selection = new SampleQuantiles(paths);
        for (int m = 0; m < samples.length; m++) {
            for (int i = 0; i < horizons.length; i++) {
                int year = ORIGIN + horizons[i];
                double[] band = m < TOTALS.size()
                        ? forecast.bands(TOTALS.get(m)).orElseThrow().at(year)
                        : byAge.at(year, forecast.ages().first() + middle);
                double[] exact = selection.of(samples[m][i], Bands.PROBABILITIES);
                for (int q = 0; q < exact.length; q++) {
                    double limit = exact[q];
                    if (m == TOTALS.size() && forecast.distribution() instanceof RescaledRates) {
                        // RescaledRates multiplies its sample paths so that their median TFR equals the point forecast.
                        // The paths of one age's rate can then lie to one side of that rate's point forecast, in which
                        // case its prediction interval is widened to include the point forecast.
                        limit = q < exact.length / 2 ? Math.min(limit, band[0]) : Math.max(limit, band[0]);
                    }
                    assertThat((band[q + 1] - limit) / (exact[7] - exact[0]))
                            .as("measure %d, %d, %s", m, year, Bands.COLUMNS.get(q + 1))
                            .isCloseTo(0, within(m == 0 ? ofTfr : ofOthers));
                }
            }
        }
    }

    private static Forecast forecast(String method, @Nullable Range ages) {
        Specification specification = Specification.of(Methods.get(method), Map.of(), ages, null, 1);
        return Projector.project(FITTING.fit(specification, DATA.codes().get(0), ORIGIN), 30);
    }
}

package org.fertcast.demography.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fertcast.demography.ensemble.Examples.ORIGIN;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
    private static final Horizon HORIZON = new Horizon(3);

    @Test
    void aReplayedForecastIsTheOneThatWouldHaveBeenMadeThen() {
        Release release = SimulatedData.release(3, 60, 5);

        PointForecast replayed = replay(release, ORIGIN).past().stream()
                .map(PastForecast::point)
                .filter(point -> point.start().year() == 1995)
                .findFirst()
                .orElseThrow();

        assertThat(replayed.roots()).isEqualTo(replay(release, 1995).point().roots());
    }

    @ParameterizedTest
    @CsvSource({"0.004, 0.2, 0.8", "0.012, 0.6, 0.4"})
    void recoversTheSizeAndCorrelationOfKnownErrors(double size, double level, double tilt) {
        FilteredYear start = Examples.filtered(
                        Fixtures.population("A", Examples.lastYears(20), 1e9, (year, age) -> Fixtures.bell(age)),
                        ORIGIN - HORIZON.years())
                .last();
        PointForecast point = new PointForecast(start, Examples.AGES, HORIZON, start.level());
        double[] deviations = Arrays.stream(start.level())
                .map(root -> size * (0.25 + 3 * root))
                .toArray();
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_RO_SHI_RO_128_PP.create(3L));
        List<PastForecast> past = Stream.generate(
                        () -> forecast(point, deviations, new AgeCorrelation(level, tilt), normal))
                .limit(3000)
                .toList();

        ErrorSize errorSize = ErrorSize.learn(past, HORIZON, ORIGIN);
        AgeCorrelation correlation = AgeCorrelation.learn(past, errorSize, HORIZON, ORIGIN);

        // The mean absolute value of 3,000 errors has a standard error of 1.4%, and capping large errors lowers it by
        // 1%.
        for (int age : new int[] {20, 29, 38}) {
            assertThat(errorSize.withoutNoise(point)[age - 12]).isCloseTo(deviations[age - 12], withinPercentage(6));
        }
        assertThat(correlation.level()).isCloseTo(level, within(0.06));
        assertThat(correlation.tilt()).isCloseTo(tilt, within(0.12));
    }

    private static PastForecast forecast(
            PointForecast point, double[] deviations, AgeCorrelation correlation, ContinuousSampler normal) {
        double[][] waves = AgeCorrelation.waves(deviations.length);
        double[] errors = new double[deviations.length];
        for (int row = 0; row < waves.length; row++) {
            Vectors.addScaled(
                    errors,
                    Math.sqrt(correlation.shares()[AgeCorrelation.frequency(row)]) * normal.sample(),
                    waves[row]);
        }
        double[] outcome = point.roots().clone();
        Vectors.addProducts(outcome, deviations, errors);
        return new PastForecast(point, outcome);
    }

    private static Replay replay(Release release, int origin) {
        List<History> histories = release.populations().stream()
                .map(population -> Examples.history(population, origin))
                .toList();
        PoolModel pool = PoolModel.learn(
                new Pool(histories, origin, Specification.of(new Ensemble()).settings(), 1, new Memo()));
        History own = histories.get(0);
        return new Replay(
                PredictorSeries.of(
                        FilteredSeries.of(own, 0),
                        pool.averages(),
                        TfrHistory.of(own, 0),
                        pool.total().regression()),
                pool.horizons().get(HORIZON.index()).regressions(),
                0);
    }
}

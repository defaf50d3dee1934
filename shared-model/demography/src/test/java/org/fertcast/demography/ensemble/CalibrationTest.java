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
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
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

        Outlook replayed = replay(release, ORIGIN).trials().stream()
                .map(Trial::outlook)
                .filter(outlook -> outlook.start().year() == 1995)
                .findFirst()
                .orElseThrow();

        assertThat(replayed.roots()).isEqualTo(replay(release, 1995).outlook().roots());
    }

    @ParameterizedTest
    @CsvSource({"0.004, 0.2, 0.8", "0.012, 0.6, 0.4"})
    void recoversTheSizeAndCoherenceOfKnownErrors(double size, double level, double tilt) {
        State start = Examples.track(
                        Fixtures.population("A", Examples.lastYears(20), 1e9, (year, age) -> Fixtures.bell(age)),
                        ORIGIN - HORIZON.years())
                .last();
        Outlook outlook = new Outlook(start, Examples.AGES, HORIZON, start.level());
        double[] deviations = Arrays.stream(start.level())
                .map(root -> size * (0.25 + 3 * root))
                .toArray();
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_RO_SHI_RO_128_PP.create(3L));
        List<Trial> trials = Stream.generate(() -> trial(outlook, deviations, new Coherence(level, tilt), normal))
                .limit(3000)
                .toList();

        Spread spread = Spread.learn(trials, HORIZON, ORIGIN);
        Coherence coherence = Coherence.learn(trials, spread, HORIZON, ORIGIN);

        // A mean absolute value of 3,000 has a standard error of 1.4%, and capping the surprises takes off 1%.
        for (int age : new int[] {20, 29, 38}) {
            assertThat(spread.withoutNoise(outlook)[age - 12]).isCloseTo(deviations[age - 12], withinPercentage(6));
        }
        assertThat(coherence.level()).isCloseTo(level, within(0.06));
        assertThat(coherence.tilt()).isCloseTo(tilt, within(0.12));
    }

    private static Trial trial(Outlook outlook, double[] deviations, Coherence coherence, ContinuousSampler normal) {
        double[][] waves = Coherence.waves(deviations.length);
        double[] errors = new double[deviations.length];
        for (int row = 0; row < waves.length; row++) {
            Vectors.addScaled(errors, Math.sqrt(coherence.shares()[row / 2]) * normal.sample(), waves[row]);
        }
        double[] outcome = outlook.roots().clone();
        Vectors.addProducts(outcome, deviations, errors);
        return new Trial(outlook, outcome);
    }

    private static Replay replay(Release release, int origin) {
        Range years = new Range(1950, origin);
        List<Track> tracks = release.populations().stream()
                .map(population -> Examples.track(population, origin))
                .toList();
        Peers peers = Peers.of(tracks, years);
        List<Course> courses =
                tracks.stream().map(track -> Course.of(track, peers)).toList();
        return new Replay(courses.get(0), Regressions.learn(courses, HORIZON, years));
    }
}

package org.fertcast.demography.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointSamplesTest {
    /**
     * Checks that {@code count} arrays of random numbers, sorted together, come out as if each were sorted alone. The
     * first array is constant, and every third has ties.
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 13, 30})
    void everyRankIsThatOfAPlainSort(int count) {
        SplittableRandom random = new SplittableRandom(count);
        PointSamples samples = new PointSamples(count);
        double[][] sorted = new double[count][];
        for (int i = 0; i < count; i++) {
            int sample = i;
            sorted[i] = random.doubles(NormalPoints.COUNT, -1, 1)
                    .map(value -> 5 + sample * (sample % 3 == 0 ? Math.rint(4 * value) / 4 : value))
                    .toArray();
            samples.put(i, sorted[i]);
            Arrays.sort(sorted[i]);
        }
        double[][] identity = Vectors.zeros(NormalPoints.COUNT, NormalPoints.COUNT);
        for (int rank = 0; rank < identity.length; rank++) {
            identity[rank][rank] = 1;
        }
        double[][] byRank = samples.weightedByRank(identity);
        for (int i = 0; i < count; i++) {
            int sample = i;
            assertThat(Arrays.stream(byRank).mapToDouble(row -> row[sample]).toArray())
                    .containsExactly(sorted[i], within(1e-12 + 2e-9 * i));
        }
    }
}

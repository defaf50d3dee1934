package org.fertcast.demography.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.fertcast.demography.core.Digest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RandomBirthsTest {
    private static final int BATCHES = 200;

    /**
     * Births are split between two groups of regions by a binomial draw, which may be approximated by a normal draw
     * clipped to the possible counts. At two or three births the clipping removes up to a tenth of the variance, so the
     * tolerance on the variance is wide.
     */
    @ParameterizedTest
    @CsvSource({"1,0.5", "1,0.3", "2,0.5", "5,0.4", "40,0.6", "1000,0.0003", "30,0.95", "5000,0.01", "2000000,0.5"})
    void aSplitHasTheBinomialMeanAndVariance(int births, float share) {
        Shocks shocks = new Shocks(new Digest().add(births));
        SummaryStatistics counts = new SummaryStatistics();
        for (int batch = 0; batch < BATCHES; batch++) {
            float[] dealt = filled(births);
            new RandomBirths().split(dealt, filled(share), share, births, true, shocks);
            addCounts(dealt, counts);
        }

        double variance = births * share * (1 - share);
        assertThat(counts.getMean()).isCloseTo(births * share, within(0.02 * Math.sqrt(variance)));
        assertThat(counts.getVariance()).isCloseTo(variance, withinPercentage(12));
        assertThat(counts.getMax()).isLessThanOrEqualTo(births);
    }

    @ParameterizedTest
    @ValueSource(floats = {0.2f, 3, 9, 500})
    void aPoissonCountHasItsMeanAsVariance(float mean) {
        Shocks shocks = new Shocks(new Digest());
        SummaryStatistics counts = new SummaryStatistics();
        for (int batch = 0; batch < BATCHES; batch++) {
            float[] drawn = filled(mean);
            new RandomBirths().poisson(drawn, shocks);
            addCounts(drawn, counts);
        }

        assertThat(counts.getMean()).isCloseTo(mean, within(0.02 * Math.sqrt(mean)));
        assertThat(counts.getVariance()).isCloseTo(mean, withinPercentage(4));
    }

    private static void addCounts(float[] values, SummaryStatistics counts) {
        boolean whole = true;
        for (float value : values) {
            whole &= value >= 0 && value == Math.rint(value);
            counts.addValue(value);
        }
        assertThat(whole).isTrue();
    }

    private static float[] filled(float value) {
        float[] values = new float[Shocks.BATCH];
        Arrays.fill(values, value);
        return values;
    }
}

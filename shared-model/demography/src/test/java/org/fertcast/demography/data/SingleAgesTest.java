package org.fertcast.demography.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.constraints.Size;
import org.fertcast.demography.RealData;
import org.junit.jupiter.api.Test;

class SingleAgesTest {
    private static final AgeGroups FIVES = AgeGroups.even(15, 5, 7);

    @Property(tries = 300, seed = "1")
    void anyRatesSplitWithNoNegativeAndKeepEachGroupsMean(
            @ForAll @Size(min = 1, max = 9) List<@DoubleRange(max = 0.5) @Scale(5) Double> rates) {
        double[] singles = SingleAges.split(
                AgeGroups.even(10, 5, rates.size()),
                rates.stream().mapToDouble(rate -> rate).toArray());
        assertThat(Arrays.stream(singles)).allMatch(rate -> rate >= 0);
        assertThat(means(singles, 0, rates.size()))
                .containsExactly(rates.stream().mapToDouble(rate -> rate).toArray(), within(1e-12));
    }

    @Test
    void birthsAndWomenKeepTheirTotalsAndStillGiveTheRates() {
        double[] rates = {0.01, 0.06, 0.12, Double.NaN, 0.05, 0.01, 0};
        double[] women = {500, 600, 700, 800, 700, 600, 500};
        double[] births =
                IntStream.range(0, 7).mapToDouble(g -> rates[g] * women[g]).toArray();
        Schedule split = SingleAges.of(Population.of("A", new LexisTable(of(rates), of(births), of(women))))
                .schedule(2000);
        assertThat(Arrays.stream(split.births(), 5, 10).sum()).isCloseTo(36, within(1e-9));
        assertThat(Arrays.stream(split.exposure()).sum()).isCloseTo(4400, within(1e-9));
        assertThat(split.births()[7] / split.exposure()[7]).isCloseTo(split.rates()[7], within(1e-12));
        assertThat(Arrays.copyOfRange(split.rates(), 0, 12)).isSorted();
        assertThat(split.rates()[17]).isNaN();
    }

    @Test
    void realSchedulesComeBackFromTheirGroups() {
        double smooth = 0;
        double even = 0;
        int cells = 0;
        for (Population population : RealData.release("hfd/2018-10-12").populations()) {
            for (double[] observed : population.rates().toArray()) {
                double[] groups = means(observed, 3, 7);
                double[] split = SingleAges.split(FIVES, groups);
                for (int x = 0; x < split.length; x++, cells++) {
                    smooth += Math.pow(split[x] - observed[x + 3], 2);
                    even += Math.pow(groups[x / 5] - observed[x + 3], 2);
                }
            }
        }
        System.out.printf(
                "RMSE of the split %.5f, of an even split %.5f%n", Math.sqrt(smooth / cells), Math.sqrt(even / cells));
        assertThat(Math.sqrt(smooth / even)).isLessThan(0.25);
    }

    private static double[] means(double[] singles, int from, int groups) {
        return IntStream.range(0, groups)
                .mapToDouble(g ->
                        Arrays.stream(singles, from + 5 * g, from + 5 * g + 5).sum() / 5)
                .toArray();
    }

    private static Surface of(double[] values) {
        return new Surface(2000, FIVES, new double[][] {values});
    }
}

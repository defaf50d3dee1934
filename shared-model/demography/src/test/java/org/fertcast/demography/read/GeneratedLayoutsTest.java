package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.TotalSeries;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads known tables in many generated layouts, each saved in two file formats. */
@Tag("slow")
class GeneratedLayoutsTest {

    /** The number of layouts to generate. Raise it with -Dfertcast.layouts for a long run. */
    private static final int LAYOUTS = Integer.getInteger("fertcast.layouts", 1000);

    @TempDir
    Path folder;

    @Test
    void tablesByAge() {
        assertNoneIsMisreadAndFewAreRefused(LAYOUTS, seed -> isRight(new LayoutGenerator(seed / 2, seed, false)));
    }

    @Test
    void birthsWithBreakdowns() {
        assertNoneIsMisreadAndFewAreRefused(LAYOUTS / 4, seed -> isRight(new LayoutGenerator(seed / 2, seed, true)));
    }

    @Test
    void birthsByMonth() {
        assertNoneIsMisreadAndFewAreRefused(LAYOUTS / 2, seed -> {
            MonthlyLayoutGenerator generator = new MonthlyLayoutGenerator(seed / 2, seed);
            Map<String, TotalSeries> totals = SampleFiles.read(new SampleFiles(folder).write("a.csv", generator.file()))
                    .release()
                    .supplements()
                    .totals();
            List<String> codes = generator.populations();
            return totals.size() == Math.max(1, codes.size())
                    && totals.keySet().containsAll(codes)
                    && totals.entrySet().stream()
                            .allMatch(one -> KnownMonths.areIn(
                                    one.getValue().totals(), Math.max(0, codes.indexOf(one.getKey())) + 1));
        });
    }

    private static void assertNoneIsMisreadAndFewAreRefused(int layouts, LongPredicate isRight) {
        long first = Long.getLong("fertcast.fuzz.seed", 1) * 1_000_000;
        List<Long> misread = new ArrayList<>();
        List<String> refused = new ArrayList<>();
        for (long seed = first; seed < first + 2L * layouts; seed++) {
            try {
                if (!isRight.test(seed)) {
                    misread.add(seed);
                }
            } catch (BadInputException refusal) {
                refused.add(seed + " " + refusal.getMessage());
            }
        }
        System.out.printf(
                "Of %d files or pairs, %d were misread and %d refused.%n", 2 * layouts, misread.size(), refused.size());

        assertThat(misread).isEmpty();
        assertThat(refused).hasSizeLessThan(2 * layouts / 10);
    }

    private boolean isRight(LayoutGenerator generator) {
        Path[] files = new TreeMap<>(generator.files())
                .entrySet().stream()
                        .map(file -> new SampleFiles(folder).write(file.getKey(), file.getValue()))
                        .toArray(Path[]::new);
        return isRight(SampleFiles.read(files).release(), generator.populations());
    }

    static boolean isRight(Release release, List<String> codes) {
        if (release.populations().size() != Math.max(1, codes.size())
                || !release.codes().containsAll(codes)) {
            return false;
        }
        return release.populations().stream().allMatch(population -> {
            Surface rates = population.rates();
            int region = Math.max(0, codes.indexOf(population.code()));
            return rates.years()
                            .equals(new Range(
                                    LayoutGenerator.FIRST_YEAR, LayoutGenerator.FIRST_YEAR + LayoutGenerator.YEARS - 1))
                    && rates.ages().range().equals(new Range(15, 49))
                    && rates.years().stream()
                            .allMatch(year -> IntStream.range(0, rates.ages().count())
                                    .allMatch(g -> Math.abs(1000 * rates.get(year, g)
                                                    - KnownTable.rate((rates.ages()
                                                                                    .start(g)
                                                                            - 15)
                                                                    / 5)
                                                            * LayoutGenerator.factor(region, year))
                                            < 1e-9));
        });
    }
}

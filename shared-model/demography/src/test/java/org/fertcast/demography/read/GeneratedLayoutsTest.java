package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads one known table in many generated layouts, each saved in two file formats. */
@Tag("slow")
class GeneratedLayoutsTest {

    /** The number of layouts to generate. Raise it with -Dfertcast.layouts for a long run. */
    private static final int LAYOUTS = Integer.getInteger("fertcast.layouts", 1000);

    @Test
    void noLayoutIsMisreadAndNearlyAllNeedNoOption(@TempDir Path folder) {
        long first = Long.getLong("fertcast.fuzz.seed", 1) * 1_000_000;
        List<String> misread = new ArrayList<>();
        List<String> refused = new ArrayList<>();
        for (long seed = first; seed < first + 2L * LAYOUTS; seed++) {
            LayoutGenerator generator = new LayoutGenerator(seed / 2, seed);
            Path[] files = new TreeMap<>(generator.files())
                    .entrySet().stream()
                            .map(file -> new SampleFiles(folder).write(file.getKey(), file.getValue()))
                            .toArray(Path[]::new);
            try {
                Release release = SampleFiles.read(files).release();
                if (!isRight(release, generator.populations())) {
                    misread.add(seed + " " + release.codes());
                }
            } catch (BadInputException refusal) {
                refused.add(seed + " " + refusal.getMessage());
            }
        }
        System.out.printf(
                "Of %d files or pairs, %d were misread and %d refused.%n", 2 * LAYOUTS, misread.size(), refused.size());

        assertThat(misread).isEmpty();
        assertThat(refused).hasSizeLessThan(2 * LAYOUTS / 10);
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

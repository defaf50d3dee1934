package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.read.cells.Limit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that reading files concurrently gives the same result as reading them one after another. */
class ReadAheadTest {
    private final SampleFiles files;

    ReadAheadTest(@TempDir Path folder) {
        files = new SampleFiles(folder);
    }

    private Path table(String prefix, int populations) {
        return files.write(
                prefix + ".csv",
                IntStream.range(0, 35 * populations)
                        .mapToObj(i -> prefix + i / 35 + ",2000," + (15 + i % 35) + ",0.0" + (3 + i % 5))
                        .collect(Collectors.joining("\n", "population,year,age,rate\n", "\n")));
    }

    @Test
    void aFileOverItsShareIsReadWholeBesideASmallOne() {
        Path small = table("A", 2);
        Path large = table("B", 400);
        assertThat(SampleFiles.read(small, large).release().populations())
                .hasSize(402)
                .extracting(Population::hash)
                .startsWith(SampleFiles.read(small).release().get("A0").hash())
                .contains(SampleFiles.read(large).release().get("B399").hash());
    }

    @Tag("slow")
    @Test
    void whatWasReadAheadCountsAgainstTheLimits() {
        Path small = table("A", 200);
        Path large = table("B", (int) Limit.POPULATIONS.most() - 100);
        assertThatThrownBy(() -> SampleFiles.read(small, large)).hasMessageContaining("5,000 populations");
    }
}

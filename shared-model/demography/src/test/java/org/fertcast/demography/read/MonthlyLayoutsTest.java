package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Release;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Reads the sample tables in {@code monthly-layouts.txt}. Each section of that file is a template for
 * {@link KnownMonths#fill}. With no options it must give those months for every population, or be refused with the
 * error that its heading names. A heading may end with the populations in brackets; otherwise there is one.
 */
@Tag("slow")
class MonthlyLayoutsTest {
    @TempDir
    Path folder;

    static Stream<Arguments> layouts() throws IOException {
        return SampleFiles.sections("monthly-layouts.txt");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("layouts")
    void aLayoutIsReadRightlyOrRefusedForItsCause(String heading, String template) {
        Path file = new SampleFiles(folder).write("t.csv", KnownMonths.fill(template.stripTrailing()));
        if (heading.startsWith("refused")) {
            assertThatThrownBy(() -> SampleFiles.read(file), heading)
                    .as(heading)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(heading.substring("refused, ".length(), heading.indexOf(':')));
            return;
        }
        Release release = SampleFiles.read(file).release();

        SampleFiles.assertPopulations(heading, release.supplements().totals().keySet());
        release.supplements()
                .totals()
                .forEach((code, totals) -> assertThat(KnownMonths.areIn(totals.totals(), 1))
                        .as("%s: %s", heading, totals)
                        .isTrue());
        String mapping = Readers.inspect(SampleFiles.sources(file), ReadOptions.NONE, List.of())
                .get(0)
                .mapping();
        assertThat(Readers.read(SampleFiles.sources(file), new ReadOptions(Map.of("mapping", mapping)))
                        .release())
                .as(mapping)
                .isEqualTo(release);
    }
}

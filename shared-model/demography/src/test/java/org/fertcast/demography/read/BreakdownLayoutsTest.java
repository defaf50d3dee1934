package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Release;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Reads the sample tables of births in {@code breakdown-layouts.txt}. Each section of that file is a template for
 * {@link KnownTable#fill}. With the women of the populations that its heading has in brackets, and no options, it must
 * give {@link KnownTable#TFR} for 2021, or be refused with the error that its heading names.
 */
@Tag("slow")
class BreakdownLayoutsTest {
    @TempDir
    Path folder;

    static Stream<Arguments> layouts() throws IOException {
        return SampleFiles.sections("breakdown-layouts.txt");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("layouts")
    void aLayoutIsReadRightlyOrRefusedForItsCause(String heading, String template) {
        SampleFiles files = new SampleFiles(folder);
        Path births = files.write("t.csv", KnownTable.fill(template.stripTrailing()));
        if (heading.startsWith("refused")) {
            assertThatThrownBy(() -> SampleFiles.read(births), heading)
                    .as(heading)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(heading.substring("refused, ".length(), heading.indexOf(':')));
            return;
        }
        List<String> codes = SampleFiles.populations(heading);
        String women = (codes.isEmpty() ? List.of("Land") : codes)
                .stream()
                        .map(code -> code + ",2021," + (template.contains("@s") ? "@s" : "@a-@b") + ",@w")
                        .collect(Collectors.joining("\n", "population,year,age,women\n", ""));
        List<Source> sources = SampleFiles.sources(births, files.write("women.csv", KnownTable.fill(women)));

        Release release = Readers.read(sources, ReadOptions.NONE).release();

        SampleFiles.assertPopulations(heading, release.codes());
        assertThat(release.populations())
                .allSatisfy(population -> assertThat(population.schedule(2021).tfr())
                        .as(heading)
                        .isCloseTo(KnownTable.TFR, within(1e-9)));
        String mapping = Mappings.join(Readers.inspect(sources, ReadOptions.NONE, List.of()).stream()
                .map(TableView::mapping)
                .toList());
        assertThat(Readers.read(sources, new ReadOptions(Map.of("mapping", mapping)))
                        .release())
                .as(mapping)
                .isEqualTo(release);
    }
}

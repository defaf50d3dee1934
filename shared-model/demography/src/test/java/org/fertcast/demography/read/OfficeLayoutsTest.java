package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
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
 * Reads the sample table layouts in {@code office-layouts.txt}. Each section of that file holds one or two input files,
 * each headed by its name and encoding and written as a template for {@link KnownTable#fill}. When read with no
 * options, a section's files must give {@link KnownTable#TFR} for 2021, or be refused with the error that the section's
 * heading names.
 */
@Tag("slow")
class OfficeLayoutsTest {

    @TempDir
    Path folder;

    static Stream<Arguments> layouts() throws IOException {
        return SampleFiles.sections("office-layouts.txt");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("layouts")
    void aLayoutIsReadRightlyOrRefusedForItsCause(String heading, String section) {
        Path[] files = Arrays.stream(section.split("(?m)^--- ", -1))
                .skip(1)
                .map(this::write)
                .toArray(Path[]::new);
        if (heading.startsWith("refused")) {
            assertThatThrownBy(() -> SampleFiles.read(files))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(heading.substring("refused, ".length(), heading.indexOf(':')));
            return;
        }
        Release release = SampleFiles.read(files).release();

        assertThat(release.populations())
                .isNotEmpty()
                .allSatisfy(population -> assertThat(population.schedule(2021).tfr())
                        .as(population.code())
                        .isCloseTo(KnownTable.TFR, within(1e-9)));
        String mapping = Mappings.join(Readers.inspect(SampleFiles.sources(files), ReadOptions.NONE, List.of()).stream()
                .map(TableView::mapping)
                .toList());
        assertThat(Readers.read(SampleFiles.sources(files), new ReadOptions(Map.of("mapping", mapping)))
                        .release())
                .as(mapping)
                .isEqualTo(release);
    }

    private Path write(String file) {
        String[] parts = file.split("\n", 2);
        String[] name = parts[0].split(" ", -1);
        Charset encoding = name.length > 1 ? Charset.forName(name[1]) : StandardCharsets.UTF_8;
        return new SampleFiles(folder)
                .write(name[0], KnownTable.fill(parts[1].stripTrailing()).getBytes(encoding));
    }
}

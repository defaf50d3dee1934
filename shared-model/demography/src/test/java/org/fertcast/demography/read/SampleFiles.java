package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.export.HfdFile;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.params.provider.Arguments;

/** Files for the readers' tests, in one temporary folder. */
record SampleFiles(Path folder) {
    static final Release SIMULATED = SimulatedData.release(2, 6, 1);

    static String hfd(HfdFile file, Release release) {
        StringWriter text = new StringWriter();
        try {
            file.write(release.populations(), "", LocalDate.of(2020, 3, 4), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static Reading read(Path... paths) {
        return Readers.read(sources(paths), ReadOptions.NONE);
    }

    static Reading read(Path path, String option, String value) {
        return Readers.read(sources(path), new ReadOptions(Map.of(option, value)));
    }

    static List<Source> sources(Path... paths) {
        return Arrays.stream(paths)
                .map(path -> new Source(path.getFileName().toString(), path))
                .toList();
    }

    /** Returns the heading and the text of each section of a resource, which starts with "=== " and its heading. */
    static Stream<Arguments> sections(String resource) throws IOException {
        try (InputStream in = Objects.requireNonNull(SampleFiles.class.getResourceAsStream(resource))) {
            return Arrays.stream(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n=== ", -1))
                    .skip(1)
                    .map(section -> section.split("\n", 2))
                    .map(parts -> Arguments.of(parts[0], parts[1]));
        }
    }

    /** Returns the populations that a section's heading lists in brackets at its end. */
    static List<String> populations(String heading) {
        return heading.endsWith("]")
                ? List.of(heading.substring(heading.indexOf('[') + 1, heading.length() - 1)
                        .split(", ", -1))
                : List.of();
    }

    /** Asserts that the codes are those that a section's heading lists, or that there is one if it lists none. */
    static void assertPopulations(String heading, Collection<String> codes) {
        assertThat(codes).as(heading).hasSize(Math.max(1, populations(heading).size()));
        assertThat(populations(heading)).as("%s: %s", heading, codes).allMatch(codes::contains);
    }

    static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    static Map<String, byte[]> unzip(byte[] bytes) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
            }
        }
        return entries;
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    Path write(String name, String text) {
        return write(name, utf8(text));
    }

    Path write(String name, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

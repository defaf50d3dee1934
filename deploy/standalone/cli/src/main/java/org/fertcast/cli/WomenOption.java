package org.fertcast.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's own projection of women, for births. */
final class WomenOption {
    @Option(
            names = "--women",
            paramLabel = "PATH",
            description =
                    "Your projection of women by year and age, for births. Default: projected as --migration says.")
    private @Nullable Path path;

    /** By population code; empty without the option. A file with one population serves a command with one, whatever its name. */
    Map<String, Surface> read(List<Population> populations) {
        return path == null
                ? Map.of()
                : Readers.women(
                        List.of(Source.of(path)),
                        populations.stream().map(Population::code).toList());
    }
}

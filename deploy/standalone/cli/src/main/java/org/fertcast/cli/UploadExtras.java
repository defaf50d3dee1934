package org.fertcast.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options of {@code import} and {@code up} that send, along with the data files, which region each population
 * belongs to, how places have changed, or the user's own future numbers of women.
 */
final class UploadExtras {
    @Option(names = "--whole", paramLabel = "NAME", description = "All populations read are the parts of NAME.")
    private @Nullable String whole;

    @Option(
            names = "--regions",
            paramLabel = "FILE",
            description = "A table population,parent, of any depth. A column merged_into names successors.")
    private @Nullable Path regions;

    @Option(
            names = "--women",
            paramLabel = "PATH",
            description = "Your projection of women by year and age, for births.")
    private @Nullable Path women;

    @Mixin
    private ChangeOptions changes;

    Uploader.Extras values() {
        return new Uploader.Extras(whole, regions, women, changes.values());
    }
}

package org.fertcast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.fertcast.demography.read.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * Runs the whole system for the command {@code up}. The standalone program provides an implementation through {@link
 * java.util.ServiceLoader}; the plain command line has none.
 */
public interface Launcher {
    /** The options of the command {@code up}. Where a value is null, the system's settings decide. */
    record Request(
            Path home,
            @Nullable String host,
            @Nullable Integer port,
            List<Path> paths,
            @Nullable String dataset,
            ReadOptions options,
            Uploader.Extras extras) {}

    /** Runs the system until it stops, and returns the exit status. */
    int run(Request request, PrintWriter out, PrintWriter err) throws IOException;

    /** Backs up Fertcast's data folder {@code home} into a new folder, and returns the exit status. */
    int backup(Path home, Path target, PrintWriter err) throws IOException;
}

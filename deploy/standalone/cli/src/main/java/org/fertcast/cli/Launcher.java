package org.fertcast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.fertcast.demography.read.ReadOptions;
import org.jspecify.annotations.Nullable;

/** Runs the whole system for {@code up}. The standalone program provides it as a service; the command line alone has none. */
public interface Launcher {
    /** What the user asked for. A null leaves the choice to the settings. */
    record Request(
            Path home,
            @Nullable String host,
            @Nullable Integer port,
            List<Path> paths,
            @Nullable String dataset,
            ReadOptions options,
            Uploader.Extras extras) {}

    /** Returns the exit status when the system has stopped. */
    int run(Request request, PrintWriter out, PrintWriter err) throws IOException;

    /** Copies a home into a new folder, and returns the exit status. */
    int backup(Path home, Path target, PrintWriter err) throws IOException;
}

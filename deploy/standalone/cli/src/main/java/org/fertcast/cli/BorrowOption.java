package org.fertcast.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.read.ReadOptions;
import picocli.CommandLine.Option;

/** The option that reads extra populations, which are not forecast but which a method may learn from. */
final class BorrowOption {
    @Option(
            names = "--borrow",
            paramLabel = "PATH",
            description = "Populations that only join the pool, such as HFD beside your own country.")
    private List<Path> borrowed = new ArrayList<>();

    /** Reads the extra populations that a method may learn from. Without {@code --borrow} there are none. */
    Release read(Messages messages) {
        return borrowed.isEmpty() ? Release.EMPTY : DataOptions.read(borrowed, ReadOptions.NONE, messages);
    }
}

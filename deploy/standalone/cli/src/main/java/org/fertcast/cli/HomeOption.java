package org.fertcast.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.ServiceLoader;
import org.fertcast.demography.core.BadInputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What the commands that work on a home folder share. */
final class HomeOption {
    @Option(names = "--home", paramLabel = "DIR", description = "Where all data is kept. Default: ~/.fertcast.")
    private Path folder =
            Path.of(Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")), ".fertcast");

    Path folder() {
        return folder;
    }

    /** Only the standalone program has one, and the script chooses the program by the first word. */
    static Launcher launcher(CommandSpec command) {
        return ServiceLoader.load(Launcher.class)
                .findFirst()
                .orElseThrow(() -> new BadInputException("Run '" + command.qualifiedName()
                        + "' through the fertcast script, with '" + command.name() + "' as its first word."));
    }
}

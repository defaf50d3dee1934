package org.fertcast.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.ServiceLoader;
import org.fertcast.demography.core.BadInputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The option that names the home folder, where a standalone system keeps all its data. */
final class HomeOption {
    @Option(names = "--home", paramLabel = "DIR", description = "Where all data is kept. Default: ~/.fertcast.")
    private Path folder =
            Path.of(Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")), ".fertcast");

    Path folder() {
        return folder;
    }

    /**
     * Finds the {@link Launcher}, which runs or backs up the whole system and exists only in the standalone program.
     * The fertcast script starts that program only if its first argument names a command that needs it, such as
     * {@code up}.
     */
    static Launcher launcher(CommandSpec command) {
        return ServiceLoader.load(Launcher.class)
                .findFirst()
                .orElseThrow(() -> new BadInputException("Run '" + command.qualifiedName()
                        + "' through the fertcast script, with '" + command.name() + "' as its first word."));
    }
}

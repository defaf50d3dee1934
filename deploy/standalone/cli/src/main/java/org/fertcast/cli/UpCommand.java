package org.fertcast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "up",
        description = "Runs the whole system, imports the paths, and prints the dashboard's address.",
        footer = "%nOther settings come from the environment, or from fertcast.properties in the home folder.")
final class UpCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "PATH",
            description = "A file, a folder or a zip. With none, a new home gets simulated data.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private HomeOption home;

    @Option(names = "--port", paramLabel = "N", description = "The port of the dashboard and the API. Default: 8080.")
    private @Nullable Integer port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where to listen. Default: 127.0.0.1. Beyond this machine, FERTCAST_TOKEN must be set.")
    private @Nullable String host;

    @Option(names = "--dataset", paramLabel = "D", description = "The dataset to update. Default: from the files.")
    private @Nullable String dataset;

    @Mixin
    private UploadExtras extras;

    @Mixin
    private ReadingOptions reading;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw new BadInputException(path + " does not exist.");
            }
        }
        return HomeOption.launcher(spec)
                .run(
                        new Launcher.Request(
                                home.folder(),
                                host,
                                port,
                                List.copyOf(paths),
                                dataset,
                                reading.values(),
                                extras.values()),
                        spec.commandLine().getOut(),
                        spec.commandLine().getErr());
    }
}

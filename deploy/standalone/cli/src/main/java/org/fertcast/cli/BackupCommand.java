package org.fertcast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "backup",
        description = "Copies the home of 'up' into a new folder, also while it runs.",
        footer = "%nTo restore, copy that folder and give the copy to 'up' as its --home.")
final class BackupCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FOLDER", description = "Where the backup goes. It must not exist yet.")
    private Path target = Path.of("");

    @Mixin
    private HomeOption home;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        return HomeOption.launcher(spec)
                .backup(home.folder(), target, spec.commandLine().getErr());
    }
}

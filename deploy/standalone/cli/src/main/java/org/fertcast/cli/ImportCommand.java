package org.fertcast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "import",
        description = "Sends files to a running system, and prints the release's id.",
        footer = SystemAddress.FOOTER)
final class ImportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "PATH", description = "A file, a folder or a zip.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private SystemAddress system;

    @Option(names = "--dataset", paramLabel = "D", description = "The dataset to update. Default: from the files.")
    private @Nullable String dataset;

    @Option(names = "--wait", description = "Follows the run until it is done; exits with 1 if a job failed.")
    private boolean follow;

    @Mixin
    private UploadExtras extras;

    @Mixin
    private ReadingOptions reading;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Messages messages = Messages.of(spec);
        if (paths.isEmpty() && extras.values().equals(Uploader.Extras.NONE)) {
            throw new ParameterException(spec.commandLine(), "Missing required parameter: 'PATH'");
        }
        Uploader uploader = system.uploader();
        Uploader.Receipt receipt = uploader.upload(paths, dataset, reading.values(), extras.values());
        messages.say(receipt.known() ? "The system has this release already." : "The release was accepted.");
        receipt.warnings().forEach(warning -> messages.say("Warning: " + warning));
        spec.commandLine().getOut().println(receipt.id());
        if (!follow) {
            return 0;
        }
        Uploader.Run run = uploader.await(receipt.id(), state -> {
            if (!state.done()) {
                messages.progress(state.summary());
            }
        });
        messages.say(run.summary());
        return run.failed() == 0 && run.stopped() == null ? 0 : 1;
    }
}

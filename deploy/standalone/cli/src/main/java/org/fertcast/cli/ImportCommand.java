package org.fertcast.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "import",
        description = "Sends files to a running system, and prints the release's id.",
        footer = "%nA system that wants a token gets it from the environment variable FERTCAST_TOKEN.")
final class ImportCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A file, a folder or a zip.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--url", paramLabel = "U", description = "The system's address. Default: http://127.0.0.1:8080.")
    private URI url = URI.create("http://127.0.0.1:8080");

    @Option(names = "--dataset", paramLabel = "D", description = "The dataset to update. Default: from the files.")
    private @Nullable String dataset;

    @Option(names = "--wait", description = "Follows the run until it is done; exits with 1 if a job failed.")
    private boolean follow;

    @Mixin
    private ReadingOptions reading;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Messages messages = new Messages(spec.commandLine().getErr());
        Uploader uploader = new Uploader(url, System.getenv("FERTCAST_TOKEN"));
        Uploader.Receipt receipt = uploader.upload(paths, dataset, reading.values());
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
        return run.failed() == 0 ? 0 : 1;
    }
}

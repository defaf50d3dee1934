package org.fertcast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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

    @Option(
            names = "--merge",
            paramLabel = "RULE",
            description = "'years' adds to the dataset's years; 'populations' replaces them. The dataset remembers it.")
    private @Nullable String merge;

    @Option(
            names = "--hold",
            paramLabel = "WHEN",
            description = "'doubtful' holds an upload that would do harm, and exits with 1. Default: never.")
    private @Nullable String hold;

    @Option(
            names = "--source",
            paramLabel = "NAME",
            description = "Names a script that sends its files again and again, so that a repeat undoes no correction.")
    private @Nullable String source;

    @Option(names = "--remove", paramLabel = "CODE", description = "Takes a population out of the dataset. Repeatable.")
    private List<String> removed = new ArrayList<>();

    @Mixin
    private UploadExtras extras;

    @Mixin
    private ReadingOptions reading;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Messages messages = Messages.of(spec);
        if (paths.isEmpty()
                && merge == null
                && removed.isEmpty()
                && extras.values().equals(Uploader.Extras.NONE)) {
            throw new ParameterException(spec.commandLine(), "Missing required parameter: 'PATH'");
        }
        Map<String, List<String>> fields = Map.of(
                "merge", Stream.ofNullable(merge).toList(),
                "hold", Stream.ofNullable(hold).toList(),
                "source", Stream.ofNullable(source).toList(),
                "remove", removed);
        Uploader uploader = system.uploader();
        Uploader.Receipt receipt = uploader.upload(paths, dataset, reading.values(), extras.values(), fields);
        messages.say(
                receipt.held()
                        ? "The release is held."
                        : receipt.known() ? "The system has this release already." : "The release was accepted.");
        if (!receipt.known() && !receipt.held()) {
            receipt.summary().forEach(phrase -> messages.say(phrase + "."));
        }
        receipt.warnings().forEach(warning -> messages.say("Warning: " + warning));
        spec.commandLine().getOut().println(receipt.id());
        if (receipt.held()) {
            return 1;
        }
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

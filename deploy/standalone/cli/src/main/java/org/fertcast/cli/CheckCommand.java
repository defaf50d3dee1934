package org.fertcast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.demography.table.ReportTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description =
                "Prints the validation report, and what an import would read. Exits with 2 if it would be refused.")
final class CheckCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A file, a folder or a zip.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private ReadingOptions options;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Reading reading = Readers.check(paths.stream().map(Source::of).toList(), options.values());
        CsvOutput.write(ReportTable.of(reading), spec.commandLine().getOut());
        reading.report().errors().forEach(error -> spec.commandLine().getErr().println("Error: " + error));
        return reading.report().hasErrors() ? ExitCode.USAGE : ExitCode.OK;
    }
}

package org.fertcast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.Mappings;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.read.TableView;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.demography.table.ReportTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description =
                "Prints the validation report, and what an import would read. Exits with 2 if it would be refused.")
final class CheckCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A file, a folder or a zip.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--write-mapping",
            paramLabel = "FILE",
            description =
                    "Writes how the tables were understood, to be mended and given as --mapping. It works on a refused file too.")
    private @Nullable Path mappingFile;

    @Mixin
    private ReadingOptions options;

    @Mixin
    private RegionOptions regions;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        List<Source> sources = paths.stream().map(Source::of).toList();
        if (mappingFile != null) {
            writeMapping(sources, mappingFile);
        }
        Reading reading = Readers.check(sources, options.values());
        CsvOutput.write(ReportTable.of(reading), spec.commandLine().getOut());
        reading.report().errors().forEach(error -> spec.commandLine().getErr().println("Error: " + error));
        if (reading.report().hasErrors()) {
            return ExitCode.USAGE;
        }
        regions.complete(reading, Messages.of(spec));
        return ExitCode.OK;
    }

    private void writeMapping(List<Source> sources, Path file) throws IOException {
        List<TableView> all = Readers.inspect(sources, options.values(), List.of());
        // The mapping file tells later commands how to read each table. It lists only the best of a data file's
        // sheets, so that it selects the same tables as automatic detection did.
        List<TableView> tables = all.stream()
                .filter(view -> all.stream()
                        .noneMatch(other -> rank(other) > rank(view)
                                && (rank(view) == 0 || other.file().equals(view.file()))))
                .toList();
        if (tables.isEmpty()) {
            return;
        }
        for (Path path : paths) {
            if (Files.exists(file) && Files.isSameFile(file, path)) {
                throw new BadInputException("The mapping would overwrite " + path + ".");
            }
        }
        try {
            Files.writeString(
                    file, Mappings.join(tables.stream().map(TableView::mapping).toList()) + "\n");
        } catch (IOException e) {
            throw new BadInputException("The mapping cannot be written to " + file + ".", e);
        }
        spec.commandLine().getErr().println("Note: the mapping was written to " + file + ".");
    }

    private static int rank(TableView view) {
        if (!view.hasValues() && !view.problem().isEmpty()) {
            return 0;
        }
        boolean wanted = List.of(TableView.CHOSEN, TableView.OFFERED).contains(view.status());
        return (wanted ? 3 : 1) + (view.problem().isEmpty() ? 1 : 0);
    }
}

package org.fertcast.cli;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.example.ExampleOffice;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.demography.table.Table;
import org.fertcast.events.ProjectionJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "example", description = "Writes the tutorial's simulated files into a new folder.")
final class ExampleCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FOLDER", description = "It must not exist yet.")
    private Path folder = Path.of("");

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        if (Files.exists(folder)) {
            throw new BadInputException(folder + " exists already. Name a new folder.");
        }
        Files.createDirectories(folder);
        for (Map.Entry<String, Table> table : ExampleOffice.tables().entrySet()) {
            OutputFile.write(
                    folder.resolve(table.getKey()),
                    out -> CsvOutput.write(table.getValue(), new OutputStreamWriter(out, StandardCharsets.UTF_8)));
        }
        Files.writeString(
                folder.resolve("main.json"),
                ProjectionJson.tree(ExampleOffice.projection()).toPrettyString() + "\n");
        Messages.of(spec).say("Note: the files in " + folder + " are simulated. They describe no real population.");
        return 0;
    }
}

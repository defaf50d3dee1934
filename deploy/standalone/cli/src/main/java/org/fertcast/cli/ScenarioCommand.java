package org.fertcast.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.scenario.Scenario;
import org.fertcast.demography.scenario.ScenarioResult;
import org.fertcast.demography.table.Table;
import org.fertcast.events.ScenarioJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "scenario", description = "Projects rates, TFR, mean age and births from your assumptions.")
final class ScenarioCommand extends TableCommand {
    @Parameters(index = "0", paramLabel = "SCENARIO", description = "The assumptions, as a JSON file.")
    private Path file = Path.of("");

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "PATH", description = "A file, a folder or a zip.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private WomenOption women;

    @Mixin
    private MigrationOption migration;

    @Mixin
    private ReadingOptions reading;

    @Override
    Table table(Messages messages, Workers workers) {
        Scenario scenario = scenario();
        Release release = DataOptions.read(paths, reading.values(), messages);
        Population population = ScenarioResult.population(scenario, release);
        ScenarioResult result = ScenarioResult.of(
                scenario, release, women.read(List.of(population)).get(population.code()), migration.value());
        result.notes().forEach(note -> messages.say("Note: " + note));
        return result.table();
    }

    private Scenario scenario() {
        try (InputStream in = Files.newInputStream(file)) {
            return ScenarioJson.read(in, file.toString());
        } catch (IOException e) {
            throw new BadInputException(
                    file + (Files.exists(file) ? " cannot be read as a scenario." : " does not exist."), e);
        }
    }
}

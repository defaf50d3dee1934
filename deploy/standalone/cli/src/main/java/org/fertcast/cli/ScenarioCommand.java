package org.fertcast.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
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
    private EvidenceOption evidence;

    @Mixin
    private FittingOptions fitting;

    @Mixin
    private BorrowOption borrow;

    @Mixin
    private ReadingOptions reading;

    @Mixin
    private RegionOptions regions;

    @Override
    Table table(Messages messages, Workers workers) {
        Scenario scenario = scenario();
        Reading read = Readers.read(paths.stream().map(Source::of).toList(), reading.values());
        messages.about(read);
        Release release = regions.complete(read, messages);
        Population population = ScenarioResult.population(scenario, release);
        Forecaster forecaster = new Forecaster(release, borrow.read(messages), new Memo())
                .withWomen(women.read(release, read.places(), List.of(population), messages));
        Specification specification = fitting.specification(ScenarioResult.method(), Map.of())
                .with(new Conditions(evidence.or(ScenarioResult.evidence(scenario)), migration.value(), null));
        ScenarioResult result = ScenarioResult.of(scenario, forecaster, specification);
        Job job = ScenarioResult.job(scenario, release, specification);
        forecaster.unusedWomen(List.of(job)).forEach(messages::tell);
        forecaster.unusedTotals(List.of(job)).forEach(messages::tell);
        result.notices().forEach(messages::tell);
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

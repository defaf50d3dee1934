package org.fertcast.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.study.Checkpoints;
import org.fertcast.demography.study.Studies;
import org.fertcast.demography.study.Study;
import org.fertcast.demography.study.StudyRequest;
import org.fertcast.demography.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "study", description = "Redoes a paper's tables on your data, beside the published figures.")
final class StudyCommand extends TableCommand {
    @Parameters(index = "0", paramLabel = "NAME", description = "The study. 'fertcast methods' lists them.")
    private String id = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "PATH",
            description = "A file, a folder or a zip. They may be of different kinds.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--population",
            split = ",",
            paramLabel = "CODE",
            description = "The populations to study. Default: those of the paper, or all.")
    private List<String> codes = new ArrayList<>();

    @Option(names = "--year", paramLabel = "N|A-B", description = "Hides all other years from the study.")
    private @Nullable Range years;

    @Option(names = "--ages", paramLabel = "N|A-B", description = "Hides all other ages from the study.")
    private @Nullable Range ages;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all random draws. Default: 1.")
    private long seed = Specification.DEFAULT_SEED;

    @Option(
            names = "--checkpoints",
            paramLabel = "DIR",
            description =
                    "Where a slow study keeps its steps, to go on after an interruption. Default: ~/.cache/fertcast.")
    private Path checkpoints = Path.of(
            Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")), ".cache", "fertcast");

    @Mixin
    private SettingOptions settings;

    @Mixin
    private ReadingOptions reading;

    @Override
    Table table(Messages messages, Workers workers) {
        Study study = Studies.get(id);
        Settings resolved = Settings.resolve(id, study.settings(), settings.of(id, Map.of(id, study.settings())));
        Release release = limit(StudyData.read(study, paths, reading.values(), messages));
        return study.run(new StudyRequest(
                        release,
                        resolved,
                        seed,
                        note -> messages.say("Note: " + note),
                        messages::progress,
                        Checkpoints.in(checkpoints),
                        paths))
                .table();
    }

    private Release limit(Release release) {
        List<Population> kept = DataOptions.chosen(release, codes).stream()
                .flatMap(population ->
                        Stream.ofNullable(years == null && ages == null ? population : population.within(years, ages)))
                .toList();
        if (kept.isEmpty()) {
            throw new BadInputException(whyEmpty());
        }
        return new Release(kept);
    }
}

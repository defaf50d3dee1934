package org.fertcast.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.export.Credit;
import org.fertcast.demography.export.Export;
import org.fertcast.demography.export.ExportFormat;
import org.fertcast.demography.export.ExportOptions;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.read.Reading;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Writes forecasts in a format that other tools read.")
final class ExportCommand implements Callable<Integer> {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "xlsx, wide, variants, paths, bayespop, hubverse, hfd or hfd-observed.")
    private @Nullable String format;

    @Option(names = "--output", paramLabel = "FILE", description = "Where to write. Default: standard output.")
    private @Nullable Path output;

    @Option(names = "--width", paramLabel = "1|5", description = "The age groups of wide tables. Default: 1.")
    private int width = 1;

    @Option(
            names = "--paths",
            paramLabel = "N",
            description = "How many paths. Default: 1000 of the TFR, 100 of rates.")
    private @Nullable Integer paths;

    @Option(
            names = "--un-code",
            split = ",",
            paramLabel = "CODE=N",
            description = "For bayespop: the numeric code of a population that has none.")
    private List<String> unCodes = new ArrayList<>();

    @Mixin
    private ForecastOptions options;

    @Mixin
    private AssumeOption assume;

    @Mixin
    private DataOptions input;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        ExportOptions asked = exportOptions(options.horizon());
        Messages messages = Messages.of(spec);
        Reading reading = input.reading(messages);
        ForecastRun run = new ForecastRun(options, assume.read(), input, input.complete(reading, messages), messages);
        List<Population> populations = run.populations();
        List<Job> jobs = asked.format().needsForecasts() ? run.forecasts(options.specifications()) : List.of();
        ExportOptions chosen = exportOptions(run.horizon(jobs));
        Export.checkBefore(chosen, populations);
        List<Forecast> forecasts;
        try (Workers workers = new Workers(messages::progress)) {
            forecasts = run.run(jobs, workers, forecast -> forecast).toList();
        }
        if (chosen.format().needsForecasts() && forecasts.isEmpty()) {
            return messages.finishEmpty("There is no forecast to export.");
        }
        Credit credit = input.credit(reading)
                .about(
                        populations.stream().map(Population::code).toList(),
                        run.forecaster().release().supplements().hierarchy())
                .telling(run.warningsOfSeveral(jobs));
        Export export = new Export(chosen, credit, observed(chosen, populations), forecasts);
        if (output != null) {
            OutputFile.write(output, export::write);
        } else if (chosen.format().isText()) {
            export.write(spec.commandLine().getOut());
        } else {
            export.write(new BufferedOutputStream(new StandardOutput()));
        }
        messages.say("Note: " + export.descriptionWithoutWarnings());
        export.warnings().forEach(messages::tell);
        return messages.finish();
    }

    private List<Population> observed(ExportOptions chosen, List<Population> populations) {
        return chosen.format().needsForecasts() || options.ages() == null
                ? populations
                : populations.stream()
                        .flatMap(population -> Stream.ofNullable(population.within(null, options.ages())))
                        .toList();
    }

    private ExportOptions exportOptions(int horizon) {
        return new ExportOptions(
                ExportFormat.of(format), options.measures(), horizon, options.years(), width, paths, unCodes);
    }
}

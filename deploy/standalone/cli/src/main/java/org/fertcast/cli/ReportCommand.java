package org.fertcast.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.export.Credit;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.region.PartsTable;
import org.fertcast.demography.report.PanelReport;
import org.fertcast.demography.report.ReportContents;
import org.fertcast.demography.table.Row;
import org.fertcast.events.ProjectionJson;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "report",
        description = "Writes one population's forecast or projection as an HTML file that prints on A4.")
final class ReportCommand implements Callable<Integer> {
    @Option(names = "--output", paramLabel = "FILE", description = "Where to write. Default: standard output.")
    private @Nullable Path output;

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
        if (!options.measures().isEmpty() || options.years() != null) {
            throw new BadInputException("A report covers every measure and year, so it takes no --measure or --year.");
        }
        Messages messages = Messages.of(spec);
        Projection projection = assume.read();
        Reading reading = input.reading(messages);
        ForecastRun run = new ForecastRun(options, projection, input, input.complete(reading, messages), messages);
        Job job = subject(run);
        Forecast forecast;
        try (Workers workers = new Workers(messages::progress)) {
            forecast = run.run(List.of(job), workers, one -> one).findFirst().orElse(null);
        }
        if (forecast == null) {
            return messages.finishEmpty("There is no forecast to report.");
        }
        Credit credit = input.credit(reading)
                .about(
                        List.of(job.population()),
                        run.forecaster().release().supplements().hierarchy());
        String html = PanelReport.html(contents(run, job, forecast, credit, messages));
        if (output == null) {
            spec.commandLine().getOut().append(html).flush();
        } else {
            OutputFile.write(output, out -> out.write(html.getBytes(StandardCharsets.UTF_8)));
        }
        return messages.finish();
    }

    /**
     * Returns the one job that the report is about. If a region and its subregions are chosen, that is the enclosing
     * region's job.
     */
    private Job subject(ForecastRun run) {
        Hierarchy hierarchy = run.forecaster().release().supplements().hierarchy();
        Set<String> chosen = run.populations().stream().map(Population::code).collect(Collectors.toSet());
        List<Job> jobs = run.forecasts(options.specifications()).stream()
                .filter(job -> hierarchy.ancestors(job.population()).stream().noneMatch(chosen::contains))
                .toList();
        if (jobs.size() != 1) {
            throw new BadInputException("A report is of one population, method and origin. Choose with --population.");
        }
        return jobs.get(0);
    }

    /**
     * Gathers the report's contents. A report compares its forecast with the previous one. The command has no stored
     * forecasts, so it makes one from the year before to stand in for that.
     */
    private ReportContents contents(ForecastRun run, Job job, Forecast forecast, Credit credit, Messages messages) {
        Release release = run.forecaster().release();
        Conditions conditions = job.specification().conditions();
        Projection projection = conditions.projection();
        int horizon = run.horizon(List.of(job));

        Job plain = job.with(conditions.withProjection(null));
        int backtests = Methods.get(job.method()).isSlow() ? 0 : ReportContents.BACKTESTS;
        // The user's numbers of women are for the years after the report's origin, so the backtests do not use them.
        List<Job> earlier = IntStream.range(job.origin() - backtests, job.origin())
                .mapToObj(origin -> new Job(job.specification(), job.population(), origin)
                        .with(conditions.withProjection(null).with(Evidence.NONE)))
                .toList();
        List<Forecast> past = run.forecaster()
                .withWomen(Map.of())
                .all(
                        earlier,
                        horizon,
                        one -> one,
                        share -> messages.progress("Backtests: " + (int) (100 * share) + "%."))
                .results();
        ReportContents.Round previous = past.stream()
                .reduce((older, newer) -> newer)
                .map(before -> new ReportContents.Round(
                        before,
                        "“Before” is what the model gives from the rates up to " + before.origin()
                                + " alone. The change comes from the later data"
                                + (projection == null ? "." : " and the targets.")))
                .orElse(null);
        Map<String, List<Notice>> partNotices = new HashMap<>();
        return new ReportContents(
                credit,
                release.get(job.population()),
                forecast,
                projection == null ? null : run.forecaster().forecast(plain, horizon),
                horizon,
                projection == null ? "" : projection.reason(),
                previous,
                new ReportContents.Past(past, List.of(), List.of()),
                parts(run.forecaster(), job, forecast, Math.min(horizon, ReportContents.PARTS_AHEAD), partNotices),
                redo(projection),
                partNotices);
    }

    /**
     * Makes the rows of the report's table of subregions, and puts each subregion's notes and warnings into
     * {@code notices}.
     */
    private static List<Row> parts(
            Forecaster forecaster, Job job, Forecast whole, int ahead, Map<String, List<Notice>> notices) {
        Hierarchy hierarchy = forecaster.release().supplements().hierarchy();
        int year = job.origin() + ahead;
        List<Job> jobs = hierarchy.parts(job.population()).stream()
                .filter(part -> forecaster.release().find(part).isPresent())
                .map(part -> new Job(job.specification(), part, job.origin()))
                .toList();
        Map<String, PartsTable.Totals> totals =
                new HashMap<>(Map.of(job.population(), PartsTable.Totals.of(whole, year)));
        record Part(Provenance provenance, PartsTable.Totals totals) {}
        forecaster
                .all(
                        jobs,
                        whole.horizon(),
                        part -> new Part(part.provenance(), PartsTable.Totals.of(part, year)),
                        share -> {})
                .results()
                .forEach(part -> {
                    totals.put(part.provenance().population(), part.totals());
                    notices.put(
                            part.provenance().population(), part.provenance().notices());
                });
        return jobs.isEmpty()
                ? List.of()
                : PartsTable.of(hierarchy, job.population(), 1, year, code -> Optional.ofNullable(totals.get(code)))
                        .rows()
                        .toList();
    }

    private String redo(@Nullable Projection projection) {
        String command = spec.commandLine().getParseResult().originalArgs().stream()
                .map(word -> word.matches("[\\p{L}\\p{N}_./=,:-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "fertcast ", ""));
        return projection == null
                ? command
                : command + "\n\nwith the targets "
                        + ProjectionJson.tree(projection).without("reason");
    }
}

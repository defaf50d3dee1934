package org.fertcast.evaluation.dashboard;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.score.CaseSums;
import org.fertcast.demography.score.Scoring;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.api.ReleaseSelection;
import org.fertcast.evaluation.api.Selection;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.summary.Averages;
import org.fertcast.evaluation.summary.BacktestSummaries;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The route that serves the main backtest scores of a release, with one column for each metric. */
@Path("/api/accuracy")
public class AccuracyResource {
    private static final List<String> METRICS = List.of("mafe", "mfe", "skill", "coverage80", "coverage95", "wis");
    private static final List<String> COLUMNS = Stream.concat(
                    Stream.of("method", "population", "horizon", "n"), METRICS.stream())
            .toList();

    private final Catalog catalog;
    private final BacktestSummaries summaries;
    private final ForecastJobs forecasts;
    private final Answers answers;

    /** Looks up the scores by method and horizon, for one population or for an average over populations. */
    private interface Cell {
        Optional<CaseSums.Values> at(String method, int horizon);
    }

    AccuracyResource(Catalog catalog, BacktestSummaries summaries, ForecastJobs forecasts, Answers answers) {
        this.catalog = catalog;
        this.summaries = summaries;
        this.forecasts = forecasts;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "The backtests' main scores, a row for each method, population and horizon",
            description =
                    "The numbers of /api/scores, with a column for each of mafe, mfe, skill, coverage80, coverage95 and wis. The averages are over all populations. In JSON, `warned` counts each method's backtests that carry a warning.")
    public Response accuracy(
            @BeanParam ReleaseSelection selection,
            @RestQuery
                    @Parameter(description = "Codes, ALL or ALL_WEIGHTED, separated by commas; by default every code")
                    @Nullable
                    String population,
            @RestQuery
                    @Parameter(description = "The methods compared; by default all that run at every origin")
                    @Nullable
                    String method,
            @RestQuery @Parameter(description = "One of asfr, tfr, mab and births; by default tfr") @Nullable
                    String measure,
            @RestQuery @Parameter(description = "The horizons, N or A-B; by default all") @Nullable String ahead,
            HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        Set<String> compared = Selection.list(method).isEmpty() ? JobFilter.routineMethods() : Selection.list(method);
        compared.forEach(Methods::get);
        Measure scored = scored(measure);
        BacktestSummaries.View view = summaries.of(release, scored);
        Range wanted = Selection.range(ahead);
        List<Integer> horizons = IntStream.rangeClosed(1, view.horizon())
                .filter(h -> Range.allows(wanted, h))
                .boxed()
                .toList();

        Map<String, Cell> cells = new LinkedHashMap<>();
        for (String code : Selection.list(population)) {
            if (Averages.POPULATIONS.contains(code)) {
                Averages averages = view.averages().apply(compared);
                cells.put(code, (id, h) -> averages.get(id, code, h, METRICS));
            } else {
                List<CaseSums> own = summaries.ofPopulation(
                        release, Catalog.entry(release, code).code(), scored);
                cells.put(
                        code,
                        (id, h) -> h > own.size()
                                ? Optional.empty()
                                : own.get(h - 1).scores(id, compared, METRICS));
            }
        }
        if (cells.isEmpty()) {
            Map<Integer, Map<String, CaseSums>> sums =
                    horizons.stream().collect(Collectors.toMap(h -> h, view.sums()::apply));
            release.populations()
                    .forEach(entry -> cells.put(
                            entry.code(),
                            (id, h) -> Optional.ofNullable(
                                            sums.getOrDefault(h, Map.of()).get(entry.code()))
                                    .flatMap(own -> own.scores(id, compared, METRICS))));
        }
        Stream<Row> rows = Methods.all().stream()
                .map(Method::id)
                .filter(compared::contains)
                .flatMap(id -> cells.entrySet().stream()
                        .flatMap(cell -> horizons.stream()
                                .flatMap(h -> cell.getValue().at(id, h).stream()
                                        .map(values -> row(id, cell.getKey(), h, values)))));

        Map<String, Long> warned = new TreeMap<>(view.warned());
        warned.keySet().retainAll(compared);
        List<String> warnings = new ArrayList<>(forecasts.whyNoBacktests(release.id()));
        if (view.leftOut() > 0) {
            warnings.add("Until it has, the last " + view.leftOut() + " populations are left out.");
        }
        return answers.table(request, release, new Table(COLUMNS, rows), Map.of("warned", warned), warnings);
    }

    private static Measure scored(@Nullable String id) {
        Measure measure = id == null ? Measure.TFR : Measure.of(id);
        if (!Scoring.MEASURES.contains(measure)) {
            throw new BadInputException(
                    id + " is not summarised. Choose asfr, tfr, mab or births, or ask /api/scores.");
        }
        return measure;
    }

    private static Row row(String method, String population, int horizon, CaseSums.Values values) {
        return Row.of(Stream.concat(Stream.of(method, population, horizon, values.count()), values.metrics().stream())
                .toArray());
    }
}

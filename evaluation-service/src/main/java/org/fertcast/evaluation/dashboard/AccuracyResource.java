package org.fertcast.evaluation.dashboard;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.score.Scores;
import org.fertcast.demography.score.Scoring;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.evaluation.api.Selection;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The main scores of a release, side by side. */
@Path("/api/accuracy")
public class AccuracyResource {
    private static final List<String> METRICS = List.of("mafe", "mfe", "skill", "coverage80", "coverage95", "wis");
    private static final List<String> COLUMNS = Stream.concat(
                    Stream.of("method", "population", "horizon", "n"), METRICS.stream())
            .toList();

    private final Catalog catalog;
    private final Comparisons comparisons;
    private final Answers answers;

    AccuracyResource(EvaluationStore store, Comparisons comparisons, Answers answers) {
        this.catalog = store.catalog();
        this.comparisons = comparisons;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "The backtests' main scores, a row for each method, population and horizon",
            description =
                    "The numbers of /api/scores, with a column for each of mafe, mfe, skill, coverage80, coverage95 and wis. The averages are over all populations. In JSON, `warned` counts each method's backtests that carry a warning.")
    public Response accuracy(
            @RestQuery @Nullable String dataset,
            @RestQuery @Nullable String release,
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
        ReleasePublished manifest = catalog.resolve(dataset, release);
        Set<String> methods = Selection.list(method);
        methods.forEach(Methods::get);
        Set<String> named = Selection.list(population);
        named.stream()
                .filter(code -> !code.equals(Scores.ALL) && !code.equals(Scores.ALL_WEIGHTED))
                .forEach(code -> Catalog.entry(manifest, code));
        Range horizons = Selection.range(ahead);
        Comparisons.Comparison comparison = comparisons.of(manifest, scored(measure), methods);
        Collection<String> populations = named.isEmpty() ? comparison.scores().populations() : named;
        Stream<Row> rows = Methods.all().stream()
                .flatMap(one -> populations.stream()
                        .flatMap(code -> IntStream.rangeClosed(1, comparison.horizon())
                                .filter(h -> Range.allows(horizons, h))
                                .boxed()
                                .flatMap(h -> row(comparison.scores(), one.id(), code, h).stream())));
        return answers.table(request, manifest, new Table(COLUMNS, rows), Map.of("warned", comparison.warned()));
    }

    private static Measure scored(@Nullable String id) {
        Measure measure = id == null ? Measure.TFR : Measure.of(id);
        if (!Scoring.MEASURES.contains(measure)) {
            throw new BadInputException(id + " is not scored. Choose asfr, tfr, mab or births.");
        }
        return measure;
    }

    private static Optional<Row> row(Scores scores, String method, String population, int horizon) {
        return scores.get(method, population, horizon, METRICS.get(0))
                .map(first -> Row.of(Stream.concat(
                                Stream.of(method, population, horizon, first.count()),
                                METRICS.stream()
                                        .map(metric -> scores.get(method, population, horizon, metric)
                                                .map(Scores.Score::value)
                                                .orElse(Double.NaN)))
                        .toArray()));
    }
}

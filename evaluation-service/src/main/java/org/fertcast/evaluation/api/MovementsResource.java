package org.fertcast.evaluation.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.method.Methods;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.evaluation.issued.Movements;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What a release did to the forecasts. */
@Path("/api/runs/{release}/movements")
public class MovementsResource {
    private final Catalog catalog;
    private final Movements movements;
    private final Answers answers;

    MovementsResource(EvaluationStore store, Movements movements, Answers answers) {
        this.catalog = store.catalog();
        this.movements = movements;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "How far each current forecast moved since the release before",
            description = "The point forecasts of both releases, in the years that both forecast.")
    public Response movements(
            @RestPath String release,
            @RestQuery @Nullable String population,
            @RestQuery @Parameter(description = "Method ids; by default the default method") @Nullable String method,
            @RestQuery @Parameter(description = "Of tfr, mab, births and cfr; by default tfr") @Nullable String measure,
            @RestQuery @Parameter(description = "N or A-B") @Nullable String year,
            HttpHeaders request) {
        ReleasePublished manifest = catalog.resolve(null, release);
        Set<String> methods = Selection.list(
                Objects.requireNonNullElse(method, Methods.preferred().id()));
        methods.forEach(Methods::get);
        Set<String> populations = Selection.list(population);
        populations.forEach(code -> Catalog.entry(manifest, code));
        Set<Measure> measures = Selection.list(Objects.requireNonNullElse(measure, Measure.TFR.id())).stream()
                .map(Measure::of)
                .collect(Collectors.toSet());
        return answers.table(
                request, manifest, movements.of(manifest, populations, methods, measures, Selection.range(year)));
    }
}

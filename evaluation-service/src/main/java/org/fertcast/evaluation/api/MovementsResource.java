package org.fertcast.evaluation.api;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.evaluation.issued.Movements;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.fertcast.support.http.DatasetParameter;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The route that shows how far each current forecast moved between the previous release and a given one. */
@Path("/api/runs/{release}/movements")
public class MovementsResource {
    private final Catalog catalog;
    private final Movements movements;
    private final StoredResults results;
    private final Answers answers;

    MovementsResource(Catalog catalog, Movements movements, StoredResults results, Answers answers) {
        this.catalog = catalog;
        this.movements = movements;
        this.results = results;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "How far each current forecast moved since the release before, and why",
            description =
                    "The point forecasts of both releases, in the years that both forecast. In JSON, `why` has each"
                            + " forecast's causes: totals, rates, other-populations, version or targets.")
    public Response movements(
            @RestPath String release,
            @RestQuery @Parameter(description = DatasetParameter.MUST_AGREE) @Nullable String dataset,
            @RestQuery @Nullable String population,
            @BeanParam MethodSelection how,
            @RestQuery @Parameter(description = "Of tfr, mab, births and cfr; by default tfr") @Nullable String measure,
            @RestQuery @Parameter(description = "N or A-B") @Nullable String year,
            @RestQuery @Parameter(description = "Adds the causes as a last column") boolean why,
            HttpHeaders request) {
        ReleasePublished manifest = catalog.resolve(dataset, release);
        Set<String> populations = Selection.list(population);
        populations.forEach(code -> Catalog.entry(manifest, code));
        Set<Measure> measures = Selection.list(Objects.requireNonNullElse(measure, Measure.TFR.id())).stream()
                .map(Measure::of)
                .collect(Collectors.toSet());
        List<Movements.Movement> moved = movements.of(
                manifest, JobFilter.current(populations, how.subjects(catalog, manifest)), how.evidence(Evidence.ALL));
        how.checkMigration(
                results, moved.stream().map(Movements.Movement::after).toList());
        return answers.table(
                request, manifest, movements.table(moved, measures, Selection.range(year), why), Map.of("why", moved));
    }
}

package org.fertcast.evaluation.api;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.outside.OutsideScores;
import org.fertcast.evaluation.issued.OutsideCases;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The route that compares the errors of other people's published forecasts with those of Fertcast's backtests. */
@Path("/api/outside-scores")
public class OutsideScoresResource {
    private final Catalog catalog;
    private final OutsideCases outside;
    private final Answers answers;

    OutsideScoresResource(Catalog catalog, OutsideCases outside, Answers answers) {
        this.catalog = catalog;
        this.outside = outside;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary =
                    "The errors of outside forecasts of TFR, beside the ensemble's and the frozen TFR's on the same cases",
            description =
                    "An empty horizon stands for all. Theirs were made in real time, and ours are backtests on revised data.")
    public Response scores(
            @BeanParam ReleaseSelection selection,
            @RestQuery @Parameter(description = "Codes, separated by commas; by default all") @Nullable
                    String population,
            @RestQuery @Parameter(description = "One source, whose name may hold commas; by default all") @Nullable
                    String source,
            HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        Set<String> populations = Selection.list(population);
        populations.forEach(code -> Catalog.entry(release, code));
        OutsideCases.Comparison comparison = outside.compare(
                release, outside.stored(release, populations, source == null ? Set.of() : Set.of(source)));
        return answers.table(
                request, release, OutsideScores.table(comparison.cases()), Map.of(), comparison.warnings());
    }
}

package org.fertcast.evaluation.api;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.table.ObservationTable;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;

/** The observed data. */
@Path("/api/observations")
public class ObservationsResource {
    private final Catalog catalog;
    private final Answers answers;

    ObservationsResource(EvaluationStore store, Answers answers) {
        this.catalog = store.catalog();
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(summary = "Observed rates, births and exposures, as the read command prints them")
    public Response observations(@BeanParam Selection selection, HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        List<Population> populations = selection.load(catalog, release);
        return answers.table(request, release, ObservationTable.of(populations, selection.years(), selection.ages()));
    }
}

package org.fertcast.evaluation.api;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.table.OrderTable;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;

/** The route that serves the TFR, mean age and tempo-adjusted TFR by birth order. */
@Path("/api/orders")
public class OrdersResource {
    private final Catalog catalog;
    private final Answers answers;

    OrdersResource(Catalog catalog, Answers answers) {
        this.catalog = catalog;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "TFR, mean age and tempo-adjusted TFR by birth order, as the orders command prints them",
            description = "There are no rows for populations without birth orders.")
    public Response orders(@BeanParam Selection selection, HttpHeaders request) {
        if (selection.ages() != null) {
            throw new BadInputException("Indicators by birth order are over all ages.");
        }
        ReleasePublished release = selection.release(catalog);
        return answers.table(request, release, OrderTable.of(selection.load(catalog, release), selection.years()));
    }
}

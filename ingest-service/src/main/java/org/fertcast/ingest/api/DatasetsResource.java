package org.fertcast.ingest.api;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.ingest.release.DatasetViews;
import org.fertcast.ingest.release.RememberedMappings;
import org.fertcast.ingest.release.Undo;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * The routes that list and delete datasets, and serve a dataset's history and the column mappings (how to read a file's
 * columns) that it remembers from uploads.
 */
@Path("/api/datasets")
@Produces(MediaType.APPLICATION_JSON)
public class DatasetsResource {
    /** The answer to deleting a dataset: its name, and the number of releases that were deleted with it. */
    public record Deleted(String name, int releases) {}

    private final DatasetViews views;
    private final Undo undo;
    private final RememberedMappings mappings;

    DatasetsResource(DatasetViews views, Undo undo, RememberedMappings mappings) {
        this.mappings = mappings;
        this.views = views;
        this.undo = undo;
    }

    @GET
    @Operation(summary = "List the datasets")
    public List<DatasetViews.DatasetView> list() {
        return views.list();
    }

    @DELETE
    @Path("{dataset}")
    @Operation(
            summary = "Remove a dataset from every service",
            description =
                    "Its releases, forecasts, real-time record, projections and mappings go for good. Its history stays.")
    public Deleted delete(@RestPath String dataset) {
        return new Deleted(dataset, undo.delete(dataset));
    }

    @GET
    @Path("{dataset}/history")
    @Operation(summary = "What was done to a dataset, newest first")
    public List<DatasetViews.HistoryLine> history(@RestPath String dataset) {
        return views.history(dataset);
    }

    @GET
    @Path("{dataset}/mappings")
    @Operation(summary = "The mappings that a dataset remembers, each as JSON text, the newest first")
    public List<String> mappings(@RestPath String dataset) {
        views.require(dataset);
        return mappings.of(dataset);
    }

    @DELETE
    @Path("{dataset}/mappings")
    @Operation(summary = "Forget a dataset's mappings", description = "The answer has those that were forgotten.")
    public List<String> forgetMappings(
            @RestPath String dataset,
            @RestQuery @Parameter(description = "Only those that were made for this file") @Nullable String file) {
        views.require(dataset);
        return mappings.forget(dataset, file);
    }
}

package org.fertcast.ingest.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.fertcast.ingest.source.SourceStatus;
import org.fertcast.ingest.source.Sources;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

/** The watched folder and the polled addresses. They are set in the configuration only. */
@Path("/api/sources")
@Produces(MediaType.APPLICATION_JSON)
public class SourcesResource {
    private final Sources sources;

    SourcesResource(Sources sources) {
        this.sources = sources;
    }

    @GET
    @Operation(summary = "The configured sources, with their last success and last error")
    public List<SourceStatus> list() {
        return sources.statuses();
    }

    @POST
    @Path("{name}/check")
    @ResponseStatus(202)
    @Operation(summary = "Check a source now")
    public List<SourceStatus> check(@RestPath String name) {
        sources.checkSoon(name);
        return sources.statuses();
    }
}

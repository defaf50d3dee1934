package org.fertcast.evaluation.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.fertcast.events.ProductVersion;
import org.fertcast.support.http.SameForAllDatasets;

/** The route that says which version of Fertcast answers. */
@Path("/api/version")
@Produces(MediaType.APPLICATION_JSON)
public class VersionResource {
    private final ProductVersion version = ProductVersion.current();

    @GET
    @SameForAllDatasets
    @Operation(summary = "The version of Fertcast, and the commit that it was built from")
    public ProductVersion version() {
        return version;
    }
}

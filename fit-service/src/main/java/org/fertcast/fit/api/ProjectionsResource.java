package org.fertcast.fit.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.events.ProjectionJson;
import org.fertcast.events.ProjectionSaved;
import org.fertcast.fit.plan.Projections;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The routes that save and list projections, which are named forecasts under the user's targets. */
@Path("/api/projections")
@Produces(MediaType.APPLICATION_JSON)
public class ProjectionsResource {
    private final Projections projections;

    ProjectionsResource(Projections projections) {
        this.projections = projections;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Save a new version of a projection",
            description =
                    "The body has name, population, targets and optionally path and reason. /api/forecasts?method=NAME serves its numbers.")
    @RequestBody(content = @Content(schema = @Schema(type = SchemaType.OBJECT)))
    @APIResponse(
            responseCode = "202",
            description = "Saved; its forecast will follow",
            content = @Content(schema = @Schema(implementation = ProjectionView.class)))
    @APIResponse(responseCode = "200", description = "It equals the newest version, or only lacks its reason")
    @APIResponse(responseCode = "409", description = "The newest version is not the one named by over")
    @APIResponse(responseCode = "422", description = "Unreadable, or its targets contradict each other or the evidence")
    public Response save(
            @RestQuery @Nullable String dataset,
            @RestQuery @Parameter(description = "The newest version that you have seen, or 0 for none") @Nullable
                    String over,
            InputStream body)
            throws IOException {
        if (over != null && !over.matches("[0-9]{1,9}")) {
            throw new BadInputException("'over' must be a version's number, or 0, not '" + over + "'.");
        }
        Projections.Saved saved = projections.save(
                dataset, ProjectionJson.read(body, "The projection"), over == null ? null : Integer.valueOf(over));
        return Response.status(saved.fresh() ? Response.Status.ACCEPTED : Response.Status.OK)
                .entity(ProjectionView.of(saved.projection(), saved.job(), saved.notes(), null))
                .build();
    }

    @GET
    @Operation(summary = "The newest version of each of a dataset's projections")
    public List<ProjectionView> list(@RestQuery @Nullable String dataset) {
        return Projections.newest(projections.all(dataset)).stream()
                .map(ProjectionView::of)
                .toList();
    }

    @GET
    @Path("{name: .+}")
    @Operation(summary = "A projection with all its versions")
    public ProjectionView get(@RestPath String name, @RestQuery @Nullable String dataset) {
        List<ProjectionSaved> versions = projections.all(dataset).stream()
                .filter(saved -> saved.name().equals(name))
                .sorted(Comparator.comparingInt(ProjectionSaved::version).reversed())
                .toList();
        if (versions.isEmpty()) {
            throw new NotFoundException("There is no projection '" + name + "'.");
        }
        return ProjectionView.of(
                versions.get(0),
                null,
                null,
                versions.stream().map(ProjectionView::of).toList());
    }
}

package org.fertcast.evaluation.study;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.study.Studies;
import org.fertcast.demography.study.StudyTable;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * Serves the results of the studies (reproductions of a paper's tables) that the server computes on each release of the
 * data.
 */
@Path("/api/studies/{study}")
public class StudiesResource {
    private final Catalog catalog;
    private final StudyRepository stored;
    private final Answers answers;

    StudiesResource(Catalog catalog, StudyRepository stored, Answers answers) {
        this.catalog = catalog;
        this.stored = stored;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "A study of the release, as the study command prints it",
            description =
                    "In JSON, `state` is pending, computed, skipped or failed, `reason` says why there are no rows, and `notes` what was used. CSV has the state in the header Fertcast-State.")
    public Response study(
            @RestPath @Parameter(description = "ediev") String study,
            @RestQuery @Nullable String dataset,
            @RestQuery @Nullable String release,
            HttpHeaders request) {
        if (!StudyRunner.KEPT.contains(study)) {
            throw new NotFoundException("The server keeps only " + String.join(", ", StudyRunner.KEPT)
                    + ". Run other studies with the study command.");
        }
        ReleasePublished manifest = catalog.resolve(dataset, release);
        StudyRepository.Outcome outcome = stored.of(Studies.get(study), manifest.id());
        Map<String, Object> fields = Map.of(
                "state",
                outcome.state(),
                "reason",
                Objects.requireNonNullElse(outcome.reason(), ""),
                "notes",
                outcome.notes());
        return Response.fromResponse(answers.table(request, manifest, new StudyTable(outcome.cells()).table(), fields))
                .header("Fertcast-State", outcome.state())
                .build();
    }
}

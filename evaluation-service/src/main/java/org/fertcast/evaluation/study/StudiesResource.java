package org.fertcast.evaluation.study;

import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.fertcast.demography.study.Studies;
import org.fertcast.demography.study.StudyTable;
import org.fertcast.evaluation.store.EventLoops;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/**
 * Serves the results of the studies (reproductions of a paper's tables) that the server computes on each release of the
 * data.
 */
@Path("/api/studies/{study}")
@Cancellable(false)
public class StudiesResource {
    private final Catalog catalog;
    private final StudyRepository stored;
    private final Answers answers;
    private final EventLoops loops;

    StudiesResource(Catalog catalog, StudyRepository stored, Answers answers, EventLoops loops) {
        this.loops = loops;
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
    @APIResponse(
            responseCode = "200",
            description = "OK",
            content = {
                @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Object.class)),
                @Content(mediaType = Answers.CSV)
            })
    public Uni<Response> study(
            @RestPath @Parameter(description = "ediev") String study,
            @RestQuery @Nullable String dataset,
            @RestQuery @Nullable String release,
            HttpHeaders request) {
        if (!StudyRunner.KEPT.contains(study)) {
            throw new NotFoundException("The server keeps only " + String.join(", ", StudyRunner.KEPT)
                    + ". Run other studies with the study command.");
        }
        return loops.offLoop(() -> catalog.resolve(dataset, release))
                .chain(manifest -> stored.find(Studies.get(study), manifest.id())
                        .chain(row -> loops.offLoop(() -> answer(request, manifest, row))));
    }

    private Response answer(HttpHeaders request, ReleasePublished manifest, Optional<StudyRow> row) {
        StudyRepository.Outcome outcome = row.map(StudyRow::outcome).orElse(StudyRepository.Outcome.PENDING);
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

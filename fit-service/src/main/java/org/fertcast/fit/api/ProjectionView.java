package org.fertcast.fit.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.fertcast.events.EventJson;
import org.fertcast.events.ProjectionJson;
import org.fertcast.events.ProjectionSaved;
import org.jspecify.annotations.Nullable;

/**
 * One version of a projection (a named forecast under a user's targets), as the API shows it.
 *
 * @param path how the central line runs between the targets: {@code model} or {@code targets}
 * @param targets the targets, in the JSON form in which they are sent
 * @param job the id of the job that makes the projection's forecast; only in the answer to saving
 * @param notes the forecast's notes, which give each target's plausibility; only in the answer to saving
 * @param versions every version of the projection, newest first; only when one projection is asked for by name
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ProjectionView(
        String dataset,
        String name,
        int version,
        String population,
        Instant savedAt,
        String reason,
        String path,

        @Schema(type = SchemaType.OBJECT, implementation = Object.class)
        JsonNode targets,

        @Nullable String job,
        @Nullable List<String> notes,
        @Nullable List<ProjectionView> versions) {
    static ProjectionView of(ProjectionSaved saved) {
        return of(saved, null, null, null);
    }

    static ProjectionView of(
            ProjectionSaved saved,
            @Nullable String job,
            @Nullable List<String> notes,
            @Nullable List<ProjectionView> versions) {
        return new ProjectionView(
                saved.dataset(),
                saved.name(),
                saved.version(),
                saved.population(),
                saved.savedAt(),
                saved.reason(),
                ProjectionJson.parse(saved.definition()).path().id(),
                EventJson.parse(saved.definition(), JsonNode.class).path("targets"),
                job,
                notes,
                versions);
    }
}

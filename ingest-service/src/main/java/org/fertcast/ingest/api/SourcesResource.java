package org.fertcast.ingest.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.ingest.source.SourceStatus;
import org.fertcast.ingest.source.Sources;
import org.fertcast.ingest.source.SourcesConfig;
import org.fertcast.support.http.DatasetParameter;
import org.fertcast.support.http.SameForAllDatasets;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The routes that show and check the data sources: the watched folder and the polled addresses in the settings. */
@Path("/api/sources")
@Produces(MediaType.APPLICATION_JSON)
public class SourcesResource {
    private final Sources sources;
    private final SourcesConfig config;

    SourcesResource(Sources sources, SourcesConfig config) {
        this.config = config;
        this.sources = sources;
    }

    @GET
    @SameForAllDatasets
    @Operation(summary = "The configured sources, with their last success and last error")
    public List<SourceStatus> list() {
        return sources.statuses();
    }

    @POST
    @Path("{name}/check")
    @ResponseStatus(202)
    @Operation(summary = "Check a source now")
    public List<SourceStatus> check(
            @RestPath String name,
            @RestQuery @Parameter(description = DatasetParameter.MUST_AGREE) @Nullable String dataset) {
        if (dataset != null && !configuredDataset(name).map(dataset::equals).orElse(true)) {
            throw new NotFoundException("There is no source '" + name + "' of the dataset '" + dataset + "'.");
        }
        sources.checkSoon(name);
        return sources.statuses();
    }

    /** Returns the dataset that the settings give a source. It is empty where the source's files choose the dataset. */
    private Optional<String> configuredDataset(String source) {
        return switch (source) {
            case "folder" -> config.folder().dataset();
            case "url" -> config.url().dataset();
            case "stff" -> Optional.of(config.stff().dataset());
            default -> Optional.ofNullable(config.portals().get(source)).flatMap(SourcesConfig.Target::dataset);
        };
    }
}

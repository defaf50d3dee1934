package org.fertcast.ingest.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.media.SchemaProperty;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.events.OutsideForecastPublished;
import org.fertcast.events.ReleasePublished;
import org.fertcast.ingest.IngestStore;
import org.fertcast.ingest.outside.AcceptOutsideForecasts;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** The routes that import and list forecasts of the TFR that other people have published. */
@Path("/api/outside-forecasts")
@Produces(MediaType.APPLICATION_JSON)
public class OutsideForecastsResource {
    /** One published forecast of one population's TFR. */
    public record OutsideForecastView(
            String source, String population, String issued, List<OutsideForecastPublished.Value> values) {}

    private final AcceptOutsideForecasts accept;
    private final Catalog catalog;

    OutsideForecastsResource(AcceptOutsideForecasts accept, IngestStore store) {
        this.accept = accept;
        this.catalog = store.catalog();
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @ResponseStatus(202)
    @Operation(
            summary = "Import published forecasts of the TFR",
            description =
                    "A table with source, population, issued, year and tfr, and optionally lo80, hi80, lo95 and hi95: as the body, or in the form field `file`.")
    @RequestBody(
            content =
                    @Content(
                            schema =
                                    @Schema(
                                            type = SchemaType.OBJECT,
                                            properties = {
                                                @SchemaProperty(
                                                        name = "file",
                                                        type = SchemaType.ARRAY,
                                                        implementation = java.io.File.class),
                                                @SchemaProperty(name = "dataset", type = SchemaType.STRING)
                                            })))
    public AcceptOutsideForecasts.Receipt upload(@RestQuery @Nullable String dataset, MultipartFormDataInput input) {
        UploadForm form = UploadForm.of(input);
        if (form.files().isEmpty()
                || !form.options().values().isEmpty()
                || form.whole() != null
                || form.regions() != null
                || !form.women().isEmpty()) {
            throw new BadInputException("Send the table in the field 'file', with no other field than 'dataset'.");
        }
        return accept.accept(form.dataset() == null ? dataset : form.dataset(), form.files());
    }

    @POST
    @Consumes({Answers.CSV, MediaType.TEXT_PLAIN, MediaType.APPLICATION_OCTET_STREAM})
    @ResponseStatus(202)
    @Operation(hidden = true)
    public AcceptOutsideForecasts.Receipt send(@RestQuery @Nullable String dataset, InputStream body) {
        return TemporaryFile.with("The table", body, file -> accept.accept(dataset, List.of(file)));
    }

    @GET
    @Operation(summary = "A dataset's outside forecasts, by population, source and issue")
    public List<OutsideForecastView> list(@RestQuery @Nullable String dataset, @RestQuery @Nullable String population) {
        ReleasePublished release = catalog.resolve(dataset, null);
        return (population == null
                        ? catalog.outsideForecasts(release.dataset())
                        : catalog.outsideForecasts(
                                release.dataset(),
                                Catalog.entry(release, population).code()))
                .stream()
                        .map(one -> new OutsideForecastView(one.source(), one.population(), one.issued(), one.values()))
                        .toList();
    }
}

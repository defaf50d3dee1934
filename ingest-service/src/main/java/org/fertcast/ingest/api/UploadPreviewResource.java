package org.fertcast.ingest.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.export.Template;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.support.http.Answers;
import org.fertcast.support.http.Problem;
import org.fertcast.support.http.SameForAllDatasets;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** The routes that help to prepare an upload: a preview, the reading options and a template. They store nothing. */
@Path("/api/releases")
public class UploadPreviewResource {
    /**
     * The answer for files that would be refused: RFC 9457 problem details, with a preview of what could be read.
     *
     * @param reason the {@code detail} without any advice that applies only to users of the command line
     */
    public record Refusal(String type, String title, int status, String detail, String reason, Preview preview) {}

    private final PreviewUpload previewUpload;

    UploadPreviewResource(PreviewUpload previewUpload) {
        this.previewUpload = previewUpload;
    }

    @POST
    @Path("preview")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Read files without storing them", description = "Takes the same form as the import.")
    @APIResponse(responseCode = "200", description = "What was read, and the validation report")
    @APIResponse(
            responseCode = "422",
            description = "An import would be refused; `preview` has the report, if there is one")
    public Response preview(@RestQuery @Nullable String dataset, MultipartFormDataInput input) {
        PreviewUpload.Outcome outcome =
                previewUpload.preview(UploadForm.of(input).withQueryDataset(dataset));
        Preview preview = outcome.preview();
        String detail = outcome.refusal();
        if (detail == null) {
            return Response.ok(preview).build();
        }
        return Response.status(Problem.UNPROCESSABLE)
                .type(Problem.MEDIA_TYPE)
                .entity(new Refusal(
                        "about:blank",
                        "Unprocessable Content",
                        Problem.UNPROCESSABLE,
                        detail,
                        Objects.requireNonNullElse(outcome.reason(), detail),
                        preview))
                .build();
    }

    @GET
    @SameForAllDatasets
    @Path("options")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "The reading options that an import takes as form fields")
    public List<Setting> options() {
        return ReadOptions.DECLARED;
    }

    @GET
    @SameForAllDatasets
    @Path("template")
    @Operation(summary = "A CSV table to fill in, with simulated rows")
    public Response template() throws IOException {
        StringWriter csv = new StringWriter();
        CsvOutput.write(Template.table(), csv);
        return Response.ok(csv.toString(), Answers.CSV + ";charset=UTF-8")
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + Template.FILE_NAME + "\"")
                .build();
    }
}

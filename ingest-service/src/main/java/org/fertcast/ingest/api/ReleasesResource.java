package org.fertcast.ingest.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.media.SchemaProperty;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.fertcast.demography.territory.TerritoryOptions;
import org.fertcast.ingest.release.AcceptRelease;
import org.fertcast.ingest.release.ConfirmRelease;
import org.fertcast.ingest.release.MergeRule;
import org.fertcast.ingest.release.ReleaseView;
import org.fertcast.ingest.release.ReleaseViews;
import org.fertcast.ingest.release.RememberedMappings;
import org.fertcast.ingest.release.ResendRelease;
import org.fertcast.ingest.release.TakeOut;
import org.fertcast.ingest.release.Undo;
import org.fertcast.support.http.DatasetParameter;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** The routes that import uploaded files as a release, and list, withdraw, restore and resend releases. */
@Path("/api/releases")
@Produces(MediaType.APPLICATION_JSON)
public class ReleasesResource {
    private final AcceptRelease acceptRelease;
    private final ReleaseViews views;
    private final ResendRelease resendRelease;
    private final Undo undo;
    private final TakeOut takeOut;
    private final ConfirmRelease confirm;
    private final RememberedMappings mappings;

    ReleasesResource(
            AcceptRelease acceptRelease,
            ReleaseViews views,
            ResendRelease resendRelease,
            Undo undo,
            TakeOut takeOut,
            ConfirmRelease confirm,
            RememberedMappings mappings) {
        this.mappings = mappings;
        this.undo = undo;
        this.takeOut = takeOut;
        this.confirm = confirm;
        this.resendRelease = resendRelease;
        this.acceptRelease = acceptRelease;
        this.views = views;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(summary = "Import files as a release", description = "Further form fields are reading options.")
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
                                                @SchemaProperty(name = "dataset", type = SchemaType.STRING),
                                                @SchemaProperty(
                                                        name = "merge",
                                                        type = SchemaType.STRING,
                                                        description =
                                                                "years or populations. The dataset remembers it."),
                                                @SchemaProperty(
                                                        name = "hold",
                                                        type = SchemaType.STRING,
                                                        description = "doubtful or never, which is the default."),
                                                @SchemaProperty(
                                                        name = "source",
                                                        type = SchemaType.STRING,
                                                        description =
                                                                "Names a script that sends its files again and again, so that a repeat undoes no correction."),
                                                @SchemaProperty(
                                                        name = "remove",
                                                        type = SchemaType.ARRAY,
                                                        implementation = String.class,
                                                        description =
                                                                "The code of a population that is to leave the dataset."),
                                                @SchemaProperty(name = "whole", type = SchemaType.STRING),
                                                @SchemaProperty(name = "regions", implementation = java.io.File.class),
                                                @SchemaProperty(
                                                        name = "rename",
                                                        type = SchemaType.ARRAY,
                                                        implementation = String.class,
                                                        description = "OLD=NEW. The dataset remembers it."),
                                                @SchemaProperty(
                                                        name = "break",
                                                        type = SchemaType.ARRAY,
                                                        implementation = String.class,
                                                        description =
                                                                "PLACE:YEAR or PLACE:none. The dataset remembers it."),
                                                @SchemaProperty(name = "women", implementation = java.io.File.class),
                                                @SchemaProperty(name = "mapping", implementation = java.io.File.class)
                                            })))
    @APIResponse(
            responseCode = "202",
            description = "Stored; its run will finish, unless it is `held`",
            content = @Content(schema = @Schema(implementation = ReleaseView.class)))
    @APIResponse(responseCode = "200", description = "Known already; nothing is done")
    @APIResponse(responseCode = "422", description = "Unreadable, or too large for the memory; nothing is stored")
    public Response upload(@RestQuery @Nullable String dataset, MultipartFormDataInput input) {
        UploadForm form = UploadForm.of(input).withQueryDataset(dataset);
        AcceptRelease.Accepted accepted = acceptRelease.accept(form.toUpload(form.read(mappings.of(form.dataset()))));
        return Response.status(accepted.fresh() ? Response.Status.ACCEPTED : Response.Status.OK)
                .header(HttpHeaders.LOCATION, "/api/releases/" + accepted.id())
                .entity(views.afterChange(accepted.id(), accepted.notices()))
                .build();
    }

    @GET
    @Operation(
            summary = "List the releases, newest first",
            description = "With `brief=true` nothing is listed by population.")
    public List<ReleaseView> list(@RestQuery @Nullable String dataset, @RestQuery boolean brief) {
        return views.list(dataset, brief);
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Show what a release holds")
    public ReleaseView get(
            @RestPath String id,
            @RestQuery @Parameter(description = DatasetParameter.MUST_AGREE) @Nullable String dataset) {
        views.requireKnown(dataset, id);
        return views.get(id, List.of());
    }

    @POST
    @Path("{id}/current")
    @Operation(
            summary = "Make a release its dataset's current one",
            description =
                    "It also ends a withdrawal, and has a run that was set aside tried again. A held release's upload is laid over the current release, and the answer is the result.")
    public ReleaseView makeCurrent(
            @RestPath String id,
            @RestQuery @Parameter(description = DatasetParameter.MUST_AGREE) @Nullable String dataset,
            @RestQuery @Parameter(description = "For a held release: years or populations") @Nullable String merge,
            @RestQuery @Parameter(description = "For a held release: OLD=NEW. Repeatable") List<String> rename) {
        views.requireKnown(dataset, id);
        ConfirmRelease.Confirmed confirmed =
                confirm.makeCurrent(id, MergeRule.parse(merge), TerritoryOptions.parse(rename, List.of()));
        return views.afterChange(confirmed.id(), confirmed.notices());
    }

    @POST
    @Path("{id}/withdraw")
    @Operation(
            summary = "Stop a release's run and take it out of the real-time record",
            description = "The one before becomes current. It can still be read.")
    public ReleaseView withdraw(
            @RestPath String id,
            @RestQuery @Parameter(description = DatasetParameter.MUST_AGREE) @Nullable String dataset,
            @RestQuery("take-out")
                    @Parameter(
                            description =
                                    "Also takes its values out of the later releases, by laying their uploads again")
                    boolean outOfLater) {
        views.requireKnown(dataset, id);
        return views.afterChange(id, outOfLater ? takeOut.of(id) : undo.withdraw(id));
    }

    @POST
    @Path("{id}/resend")
    @Operation(
            summary = "Publish a release again",
            description = "For a run that never starts because its events were lost.")
    public Response resend(
            @RestPath String id,
            @RestQuery @Parameter(description = DatasetParameter.MUST_AGREE) @Nullable String dataset) {
        views.requireKnown(dataset, id);
        resendRelease.resend(id);
        return Response.accepted(views.get(id, List.of())).build();
    }
}

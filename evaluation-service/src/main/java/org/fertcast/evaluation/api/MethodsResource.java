package org.fertcast.evaluation.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.model.Models;

/** What this version can fit and forecast with. */
@Path("/api/methods")
@Produces(MediaType.APPLICATION_JSON)
public class MethodsResource {
    /** {@code slow} methods run only on request. */
    public record MethodView(String id, int version, String description, boolean slow, List<Setting> settings) {}

    /** A model of the age schedule. */
    public record ModelView(String id, int version, List<Setting> settings) {}

    /** All that is on offer. */
    public record Offer(String defaultMethod, List<MethodView> methods, List<ModelView> models) {}

    @GET
    @Operation(summary = "The forecasting methods and the models of the age schedule, with their settings")
    public Offer methods() {
        return new Offer(
                Methods.preferred().id(),
                Methods.all().stream()
                        .map(method -> new MethodView(
                                method.id(),
                                method.version(),
                                method.description(),
                                method.isSlow(),
                                method.settings()))
                        .toList(),
                Models.all().stream()
                        .map(model -> new ModelView(model.id(), model.version(), model.settings()))
                        .toList());
    }
}

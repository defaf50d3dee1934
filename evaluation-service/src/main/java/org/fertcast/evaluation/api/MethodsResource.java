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
import org.fertcast.support.http.SameForAllDatasets;

/** The route that lists the forecasting methods and the models of the age schedule. */
@Path("/api/methods")
@Produces(MediaType.APPLICATION_JSON)
public class MethodsResource {
    /** A forecasting method as the API lists it. A {@code slow} method runs only on request. */
    public record MethodView(String id, int version, String description, boolean slow, List<Setting> settings) {}

    /** A model of the age schedule as the API lists it. */
    public record ModelView(String id, int version, List<Setting> settings) {}

    /** The route's answer: every method and model, and the id of the default method. */
    public record Offer(String defaultMethod, List<MethodView> methods, List<ModelView> models) {}

    @GET
    @SameForAllDatasets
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

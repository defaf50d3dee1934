package org.fertcast.evaluation.dashboard;

import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.method.Methods;
import org.fertcast.evaluation.api.Selection;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.store.EventLoops;
import org.fertcast.evaluation.store.MethodFitRow;
import org.fertcast.evaluation.store.ResultRepository;
import org.fertcast.events.JobKind;
import org.fertcast.events.Label;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** The route that serves a method's estimates, such as the Hyndman-Ullah components or a mixture's diagnostics. */
@Path("/api/parameters")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ParametersResource {
    /**
     * The parameters of one fit. The method chooses their names, which can change with the method's version.
     *
     * @param arrays each parameter as a matrix, row by row; a single number is a 1 by 1 matrix
     */
    public record FitView(
            boolean simulated,
            Label label,
            int firstAge,
            int lastAge,
            Map<String, List<double[]>> arrays,
            Map<String, String> texts) {}

    private final Catalog catalog;
    private final ForecastJobs forecasts;
    private final ResultRepository results;
    private final EventLoops loops;

    ParametersResource(Catalog catalog, ForecastJobs forecasts, ResultRepository results, EventLoops loops) {
        this.loops = loops;
        this.catalog = catalog;
        this.forecasts = forecasts;
        this.results = results;
    }

    @GET
    @Operation(
            summary = "The fitted parameters behind a population's current forecast",
            description = "Their names are the method's own, and can change with its version.")
    @APIResponse(responseCode = "200", description = "The parameters")
    @APIResponse(responseCode = "204", description = "The method has not been fitted to the population")
    public Uni<@Nullable FitView> parameters(
            @RestQuery @Nullable String dataset,
            @RestQuery @Nullable String release,
            @RestQuery @Parameter(required = true) @Nullable String population,
            @RestQuery @Parameter(required = true) @Nullable String method,
            @RestQuery
                    @Parameter(description = "The beginnings of names, separated by commas; by default all")
                    @Nullable
                    String name) {
        if (population == null || method == null) {
            throw new BadInputException("Name one population and one method.");
        }
        return loops.offLoop(() -> catalog.resolve(dataset, release))
                .chain(manifest -> currentFit(manifest, population, method)
                        .chain(row -> loops.offLoop(
                                () -> row.map(found -> view(manifest, found.fit(), Selection.list(name))))))
                .map(view -> view.orElse(null));
    }

    private Uni<Optional<MethodFitRow>> currentFit(ReleasePublished manifest, String population, String method) {
        JobFilter filter = new JobFilter(
                Set.of(JobKind.CURRENT),
                Set.of(Catalog.entry(manifest, population).code()),
                Set.of(Methods.get(method).id()),
                null);
        return forecasts
                .withoutEvidence(manifest.id(), filter)
                .chain(jobs -> jobs.isEmpty()
                        ? Uni.createFrom().item(Optional.empty())
                        : results.fit(jobs.get(0).id()));
    }

    private static FitView view(ReleasePublished release, FittedMethod fit, Set<String> prefixes) {
        Predicate<String> wanted =
                name -> prefixes.isEmpty() || prefixes.stream().anyMatch(name::startsWith);
        Parameters parameters = fit.parameters();
        Map<String, List<double[]>> arrays = new TreeMap<>();
        parameters.arrayNames().stream()
                .filter(wanted)
                .forEach(name -> arrays.put(name, List.of(parameters.matrix(name))));
        Map<String, String> texts = new TreeMap<>(parameters.texts());
        texts.keySet().removeIf(wanted.negate());
        return new FitView(
                release.simulated(),
                Label.of(fit.provenance()),
                fit.ages().first(),
                fit.ages().last(),
                arrays,
                texts);
    }
}

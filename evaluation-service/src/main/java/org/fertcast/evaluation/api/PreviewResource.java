package org.fertcast.evaluation.api;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.projection.Plausibility;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.Label;
import org.fertcast.events.ProjectionJson;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.access.RequestPermit;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * The route that computes a forecast that meets the targets in the request, such as a TFR in some year, without saving
 * it.
 */
@Path("/api/previews/projection")
public class PreviewResource {
    private static final Set<Measure> DEFAULT_MEASURES = Set.of(Measure.TFR, Measure.MAB, Measure.BIRTHS);

    /**
     * Shows how plausible a user's target for a forecast (such as a TFR in some year) is, by comparing it with the
     * forecast without targets.
     *
     * @param year the target's year, or its birth cohort if the indicator is {@code cfr}
     * @param below the probability of a value below the target, in the forecast without targets
     */
    public record TargetView(
            String indicator,
            int year,
            double value,
            double median,
            double lo80,
            double hi80,
            double below,
            String sentence) {
        static TargetView of(Plausibility found) {
            Target target = found.target();
            return new TargetView(
                    target.indicator().id(),
                    target.year(),
                    target.value(),
                    found.median(),
                    found.lo80(),
                    found.hi80(),
                    found.below(),
                    found.sentence());
        }
    }

    private final Catalog catalog;
    private final ForecastJobs forecasts;
    private final StoredResults results;
    private final Answers answers;

    PreviewResource(Catalog catalog, ForecastJobs forecasts, StoredResults results, Answers answers) {
        this.catalog = catalog;
        this.forecasts = forecasts;
        this.results = results;
        this.answers = answers;
    }

    @POST
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "A projection's numbers without saving it, as forecast --assume prints them",
            description =
                    "The body is that of POST /api/projections. In JSON, `targets` says how plausible the model finds each.")
    @APIResponse(responseCode = "200", description = "The forecast under the targets")
    @APIResponse(responseCode = "409", description = "The population's forecast is still being computed")
    @APIResponse(responseCode = "422", description = "The targets cannot be read, or cannot be met")
    public Response preview(
            @BeanParam ReleaseSelection selection,
            @RestQuery @Parameter(description = "Separated by commas; by default tfr, mab and births") @Nullable
                    String measure,
            @RestQuery @Parameter(description = "N or A-B") @Nullable String year,
            @RestQuery @Parameter(description = "Of age groups: 1 or 5") @Nullable String width,
            @RestQuery @Parameter(description = "all, the default, or 0") @Nullable String evidence,
            @RestQuery
                    @Parameter(
                            description =
                                    "What to do with a target that the totals rule out: refuse, the default, or drop it with a warning, as a saved projection does")
                    @Nullable
                    String contradicted,
            HttpHeaders request,
            InputStream body)
            throws IOException {
        Projection projection = ProjectionJson.read(body, "The body");
        if (contradicted != null && !Set.of("refuse", "drop").contains(contradicted)) {
            throw new BadInputException("'contradicted' must be refuse or drop, not '" + contradicted + "'.");
        }
        ReleasePublished release = selection.release(catalog);
        Set<Measure> measures =
                Selection.list(measure).stream().map(Measure::of).collect(Collectors.toSet());
        ForecastTable.Filter filter = new ForecastTable.Filter(
                measures.isEmpty() ? DEFAULT_MEASURES : measures,
                Forecaster.LONGEST_HORIZON,
                Selection.range(year),
                null,
                Objects.requireNonNullElse(Selection.number("width", width), 1));
        String job = job(
                release,
                Catalog.entry(release, projection.population()).code(),
                evidence == null ? Evidence.ALL : Evidence.parse(evidence));
        FittedMethod fitted = results.fit(job).orElseThrow(PreviewResource::notYet);
        int horizon = results.forecast(job).orElseThrow(PreviewResource::notYet).horizon();
        RequestPermit.checkAwaited();
        Forecast forecast = "drop".equals(contradicted)
                ? Forecaster.previewDropping(fitted, projection, horizon)
                : Forecaster.preview(fitted, projection, horizon);

        AnswerWarnings warnings = new AnswerWarnings();
        warnings.add(forecast.provenance());
        ForecastTable.missing(forecast, filter).forEach(reason -> warnings.addShortfall(forecast.provenance(), reason));
        warnings.addOfData(catalog, release, List.of(forecast.provenance().population()));
        return answers.table(
                request,
                release,
                ForecastTable.of(Stream.of(forecast), filter),
                Map.of(
                        "targets",
                                Plausibility.of(forecast).stream()
                                        .map(TargetView::of)
                                        .toList(),
                        "known", List.of(Known.of(forecast, null)),
                        "forecasts", List.of(Label.of(forecast.provenance()))),
                warnings);
    }

    private String job(ReleasePublished release, String population, Evidence evidence) {
        String method = Methods.with(Ability.TARGETS).id();
        JobFilter wanted = JobFilter.current(Set.of(population), Set.of(method));
        List<RunJob> jobs = forecasts.find(release.id(), wanted, evidence);
        String missing = jobs.isEmpty()
                ? String.join(" ", forecasts.whyNone(release.id(), wanted, jobs))
                : jobs.get(0).reason();
        if (missing != null) {
            throw new BadInputException(
                    "Targets move the forecast of " + method + ", and " + population + " has none. " + missing);
        }
        return jobs.get(0).id();
    }

    private static WebApplicationException notYet() {
        return new WebApplicationException(
                "This population's forecast is still being computed. Try again shortly.", 409);
    }
}

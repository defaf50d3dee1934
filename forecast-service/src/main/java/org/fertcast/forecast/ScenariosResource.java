package org.fertcast.forecast;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.scenario.Scenario;
import org.fertcast.demography.scenario.ScenarioResult;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ScenarioJson;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.AnswerNotices;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * The API route that works out a what-if scenario from a user's assumptions about a population's future fertility.
 * Nothing is stored, so a scenario can never pass for a forecast.
 */
@Path("/api/scenarios")
public class ScenariosResource {
    private final Catalog catalog;
    private final Answers answers;
    private final ScenarioSettings settings;
    private final Forecasters forecasters;

    ScenariosResource(ForecastStore store, Answers answers, Forecasters forecasters, ScenarioSettings settings) {
        this.settings = settings;
        this.catalog = store.catalog();
        this.answers = answers;
        this.forecasters = forecasters;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "Rates, TFR, mean age and births under a scenario, as the scenario command prints them",
            description = "In JSON, `start` has the values from which the paths set out, and `startYear` their year.")
    @RequestBody(content = @Content(schema = @Schema(implementation = Scenario.class)))
    public Response project(
            @RestQuery @Nullable String dataset,
            @RestQuery @Nullable String release,
            @RestQuery @Nullable String migration,
            @RestQuery
                    @Parameter(
                            description =
                                    "Months after the origin whose totals are seen, or all. By default all, and 0 if the scenario names its origin.")
                    @Nullable
                    String evidence,
            InputStream body,
            HttpHeaders request)
            throws IOException {
        Scenario scenario = ScenarioJson.read(body, "The scenario");
        ReleasePublished manifest = catalog.resolve(dataset, release);
        Forecaster forecaster = forecasters.of(manifest);
        Release data = forecaster.release();
        Specification specification = settings.of(scenario, data, evidence, migration);
        ScenarioResult result = ScenarioResult.of(scenario, forecaster, specification);
        Job job = ScenarioResult.job(scenario, data, specification);
        List<Notice> own = new ArrayList<>(result.notices());
        settings.agesOfForecasts(data.get(job.population())).ifPresent(own::add);
        own.addAll(forecaster.unusedTotals(List.of(job)));
        AnswerNotices notices = new AnswerNotices();
        own.forEach(notices::add);
        notices.addOfData(manifest.credit()
                .about(List.of(job.population()), data.supplements().hierarchy())
                .warnings());
        return answers.table(
                request,
                manifest,
                result.table(),
                Map.of(
                        "notes",
                        ScenarioResult.sentences(own),
                        "start",
                        result.startingValues(),
                        "startYear",
                        result.startingYear()),
                notices);
    }
}

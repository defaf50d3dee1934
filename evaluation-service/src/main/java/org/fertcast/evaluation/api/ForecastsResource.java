package org.fertcast.evaluation.api;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.evaluation.issued.IssuedForecasts;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.Runs;
import org.fertcast.evaluation.store.ResultRow;
import org.fertcast.evaluation.store.Results;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;

/** Forecasts with their bands. */
@Path("/api/forecasts")
public class ForecastsResource {
    private static final int MOST_FORECASTS = 1500;

    private final Catalog catalog;
    private final Runs runs;
    private final Results results;
    private final IssuedForecasts record;
    private final Answers answers;

    ForecastsResource(EvaluationStore store, Runs runs, Results results, IssuedForecasts record, Answers answers) {
        this.record = record;
        this.catalog = store.catalog();
        this.runs = runs;
        this.results = results;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "Forecasts, as the forecast command prints them",
            description =
                    "By default the default method's, from each population's last year. In JSON, `jobs` has the state of each forecast asked for, and `forecasts` the settings, notes and warning of each that exists.")
    public Response forecasts(
            @BeanParam Selection selection,
            @BeanParam ForecastSelection chosen,
            @RestQuery
                    @Parameter(
                            description = "The forecasts as this and earlier releases issued them, from every origin")
                    boolean issued,
            HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        ForecastTable.Filter filter =
                new ForecastTable.Filter(chosen.measures(), chosen.horizon(), selection.years(), selection.ages());
        JobFilter wanted = chosen.forecasts(selection.populations(release));
        List<IssuedForecasts.Issued> issues = issued ? record.upTo(release, wanted) : List.of();
        List<RunJob> jobs =
                issued ? issues.stream().map(IssuedForecasts.Issued::job).toList() : runs.jobs(release.id(), wanted);
        if (jobs.size() > MOST_FORECASTS) {
            throw new BadInputException("That is " + jobs.size() + " forecasts, and one request gives at most "
                    + MOST_FORECASTS + ". Name fewer populations, methods or origins.");
        }
        List<ResultRow> found = results.computed(Selection.inOrder(jobs, wanted.subjects()).stream()
                        .map(RunJob::id)
                        .toList())
                .toList();
        return answers.table(
                request,
                release,
                ForecastTable.of(found.stream().map(ResultRow::forecast), filter),
                Map.of(
                        "issued",
                        issues,
                        "jobs",
                        jobs,
                        "forecasts",
                        found.stream().map(ResultRow::label).toList()));
    }
}

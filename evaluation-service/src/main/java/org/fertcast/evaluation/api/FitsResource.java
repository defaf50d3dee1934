package org.fertcast.evaluation.api;

import static org.fertcast.evaluation.store.Await.await;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.model.FitSeries;
import org.fertcast.demography.model.Models;
import org.fertcast.demography.table.FitTable;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.PlanState;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.RunRepository;
import org.fertcast.evaluation.store.ResultRow;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.JobKind;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The route that serves the models fitted to each year's age schedule, as parameters or as fitted rates. */
@Path("/api/fits")
public class FitsResource {
    private final Catalog catalog;
    private final RunRepository runs;
    private final StoredResults results;
    private final Answers answers;

    FitsResource(Catalog catalog, RunRepository runs, StoredResults results, Answers answers) {
        this.catalog = catalog;
        this.runs = runs;
        this.results = results;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "Models' parameters by year, as the fit command prints them",
            description = "With rates=true, the fitted rates.")
    public Response fits(
            @BeanParam Selection selection,
            @RestQuery @Parameter(description = "Model ids, separated by commas; by default all") @Nullable
                    String model,
            @RestQuery boolean rates,
            HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        if (selection.ages() != null) {
            throw new BadInputException(
                    "Stored fits use the ages of the setting fertcast.run.ages. For other ages, run the fit command.");
        }
        Set<String> models = Selection.list(model);
        models.forEach(Models::get);
        List<RunJob> jobs = await(runs.jobs(
                release.id(),
                new JobFilter(Set.of(JobKind.SCHEDULES), selection.populations(release), models, null),
                Set.of()));
        Stream<FitSeries> series = results.computed(
                        Selection.inOrder(jobs, models).stream().map(RunJob::id).toList())
                .map(ResultRow::schedules);
        Table table =
                rates ? FitTable.rates(series, selection.years()) : FitTable.parameters(series, selection.years());
        return answers.table(
                request,
                release,
                table,
                Map.of("jobs", jobs),
                await(runs.plan(release.id())).freed() ? List.of(PlanState.FREED) : List.of());
    }
}

package org.fertcast.evaluation.api;

import static org.fertcast.evaluation.store.Await.await;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.engine.UnusedByStored;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.issued.IssuedForecasts;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.ResultRow;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.Label;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Serves the stored forecasts with their bands. */
@Path("/api/forecasts")
public class ForecastsResource {
    private static final int MOST_FORECASTS = 1500;

    private final Catalog catalog;
    private final ForecastJobs forecasts;
    private final StoredResults results;
    private final IssuedForecasts record;
    private final Answers answers;

    ForecastsResource(
            Catalog catalog, ForecastJobs forecasts, StoredResults results, IssuedForecasts record, Answers answers) {
        this.catalog = catalog;
        this.forecasts = forecasts;
        this.results = results;
        this.record = record;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "Forecasts, as the forecast command prints them",
            description =
                    "By default the default method's, from each population's last year, with all the evidence. In JSON,"
                            + " `jobs` has the state of each forecast asked for, `forecasts` the settings, notes and warning of each"
                            + " that exists, and `known` the years that it estimated from totals.")
    public Response forecasts(
            @BeanParam Selection selection,
            @BeanParam MethodSelection how,
            @BeanParam ForecastSelection chosen,
            @RestQuery @Parameter(description = "Of age groups: 1 or 5") @Nullable String width,
            @RestQuery
                    @Parameter(
                            description = "The forecasts as this and earlier releases issued them, from every origin")
                    boolean issued,
            @RestQuery
                    @Parameter(
                            description =
                                    "Adds the columns status, data_through and version, as issued forecasts with evidence always do")
                    boolean status,
            HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        ForecastTable.Filter filter = new ForecastTable.Filter(
                chosen.measures(),
                chosen.horizon(),
                selection.years(),
                selection.ages(),
                Objects.requireNonNullElse(Selection.number("width", width), 1));
        JobFilter wanted = chosen.forecasts(selection.populations(release), how.subjects(catalog, release));
        boolean monthly = issued && how.issuedWithEvidence();
        List<IssuedForecasts.Issued> issues = issued ? await(record.upTo(release, wanted, monthly)) : List.of();
        List<RunJob> jobs = issued
                ? issues.stream().map(IssuedForecasts.Issued::job).toList()
                : forecasts.find(release.id(), wanted, chosen.evidence(how));
        if (jobs.size() > MOST_FORECASTS) {
            throw new BadInputException("That is " + jobs.size() + " forecasts, and one request gives at most "
                    + MOST_FORECASTS + ". Name fewer populations, methods or origins.");
        }
        how.checkMigration(results, jobs);
        Map<String, ResultRow> rows = results.computed(
                        jobs.stream().map(RunJob::id).distinct().toList())
                .collect(Collectors.toMap(ResultRow::job, row -> row));
        Function<RunJob, ResultRow> result = job -> Objects.requireNonNull(rows.get(job.id()));
        List<RunJob> found = Selection.inOrder(jobs, wanted.subjects()).stream()
                .filter(job -> rows.containsKey(job.id()))
                .toList();

        AnswerWarnings warnings = new AnswerWarnings();
        List<Known> known = new ArrayList<>();
        List<Label> labels = new ArrayList<>();
        UnusedByStored unused = new UnusedByStored(
                issued ? Supplements.NONE : catalog.totalsAndRegions(release),
                chosen.evidence(how),
                found.stream().map(RunJob::population).collect(Collectors.toSet()));
        for (RunJob job : found) {
            ResultRow row = result.apply(job);
            // A forecast that an earlier release issued is not compared with this release's totals and regions.
            Forecast forecast = issued ? row.forecast() : unused.told(row.forecast());
            warnings.add(forecast.provenance());
            labels.add(issued ? row.label() : Label.of(forecast.provenance()));
            chosen.shortfalls(forecast, selection.years())
                    .forEach(reason -> warnings.addShortfall(forecast.provenance(), reason));
            known.add(Known.of(forecast, job.version()));
        }
        unused.ofResponse().forEach(warnings::add);
        warnings.addMissing(
                jobs.stream().filter(job -> !rows.containsKey(job.id())).toList());
        warnings.addOfData(
                catalog, release, found.stream().map(RunJob::population).toList());
        if (!issued) {
            forecasts.whyNone(release.id(), wanted, jobs).forEach(warnings::add);
        }
        Table table = status || monthly
                ? new Table(
                        ForecastTable.COLUMNS_WITH_STATUS,
                        found.stream()
                                .flatMap(job -> ForecastTable.withStatus(
                                                result.apply(job).forecast(), filter, job.version())
                                        .rows()))
                : ForecastTable.of(found.stream().map(result).map(ResultRow::forecast), filter);
        return answers.table(
                request,
                release,
                table,
                Map.of("issued", issues, "jobs", jobs, "known", known, "forecasts", labels),
                warnings);
    }
}

package org.fertcast.evaluation.dashboard;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.evidence.MonthlyBirths;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.table.BirthsChangeTable;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.api.AnswerWarnings;
import org.fertcast.evaluation.api.MethodSelection;
import org.fertcast.evaluation.api.ReleaseSelection;
import org.fertcast.evaluation.api.Selection;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.ResultRow;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.JobKind;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * Serves one population's monthly births, and the forecast change in its births since the last observed year, split
 * into the parts due to fertility rates and to the numbers of women.
 */
@Path("/api")
public class BirthsResource {
    private final Catalog catalog;
    private final ForecastJobs forecasts;
    private final StoredResults results;
    private final Answers answers;

    BirthsResource(Catalog catalog, ForecastJobs forecasts, StoredResults results, Answers answers) {
        this.catalog = catalog;
        this.forecasts = forecasts;
        this.results = results;
        this.answers = answers;
    }

    @GET
    @Path("births-change")
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary =
                    "The change in births since the last year, split into that due to fertility and that due to women")
    public Response change(
            @BeanParam ReleaseSelection selection,
            @RestQuery @Parameter(required = true) @Nullable String population,
            @BeanParam MethodSelection how,
            HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        ReleasePublished.Entry entry = Selection.one(release, population);
        JobFilter wanted = JobFilter.current(Set.of(entry.code()), how.subjects(catalog, release));
        List<RunJob> jobs = forecasts.find(release.id(), wanted, how.evidence(Evidence.ALL));
        how.checkMigration(results, jobs);
        List<Forecast> found = results.computed(
                        jobs.stream().filter(RunJob::hasResult).map(RunJob::id).toList())
                .map(ResultRow::forecast)
                .toList();
        AnswerWarnings warnings = new AnswerWarnings();
        for (Forecast forecast : found) {
            warnings.add(forecast.provenance());
            forecast.noticeIfMissing(Measure.BIRTHS).ifPresent(warnings::addShortfall);
        }
        warnings.addMissing(jobs);
        forecasts.whyNone(release.id(), wanted, jobs).forEach(warnings::add);
        Population observed = catalog.load(entry);
        Table table = new Table(
                BirthsChangeTable.COLUMNS,
                found.stream()
                        .flatMap(forecast -> BirthsChangeTable.of(forecast, observed, forecast.horizon())
                                .rows()));
        return answers.table(request, release, table, Map.of("jobs", jobs), warnings);
    }

    @GET
    @Path("monthly-births")
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "Monthly births beside the band that had been forecast for them",
            description =
                    "The band is that of the forecast which saw nothing after its origin. In JSON, `origin` says which.")
    public Response monthly(
            @BeanParam ReleaseSelection selection,
            @RestQuery @Parameter(required = true) @Nullable String population,
            @RestQuery @Parameter(description = "By default the default method") @Nullable String method,
            @RestQuery @Parameter(description = "By default the population's last year") @Nullable String origin,
            HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        ReleasePublished.Entry entry = Selection.one(release, population);
        int year = Objects.requireNonNullElse(Selection.number("origin", origin), entry.lastYear());
        JobFilter wanted = new JobFilter(
                year == entry.lastYear() ? Set.of(JobKind.CURRENT) : JobFilter.FORECASTS,
                Set.of(entry.code()),
                Set.of((method == null ? Methods.preferred() : Methods.get(method)).id()),
                new Range(year, year));
        List<RunJob> jobs = forecasts.find(release.id(), wanted, Evidence.NONE);
        AnswerWarnings warnings = new AnswerWarnings();
        warnings.addMissing(jobs);
        forecasts.whyNone(release.id(), wanted, jobs).forEach(warnings::add);
        Table table = new Table(MonthlyBirths.COLUMNS, Stream.empty());
        Forecast earlier = jobs.stream()
                .findFirst()
                .flatMap(job -> results.forecast(job.id()))
                .orElse(null);
        if (earlier != null) {
            warnings.add(earlier.provenance());
            earlier.noticeIfMissing(Measure.BIRTHS).ifPresent(warnings::addShortfall);
            table = MonthlyBirths.table(earlier, catalog.totals(release, entry.code()));
        }
        return answers.table(request, release, table, Map.of("jobs", jobs, "origin", year), warnings);
    }
}

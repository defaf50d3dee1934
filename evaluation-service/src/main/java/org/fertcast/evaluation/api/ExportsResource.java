package org.fertcast.evaluation.api;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.engine.UnusedByStored;
import org.fertcast.demography.export.Credit;
import org.fertcast.demography.export.Export;
import org.fertcast.demography.export.ExportFormat;
import org.fertcast.demography.export.ExportOptions;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.notice.Notice;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.ResultRow;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.fertcast.support.http.DatasetParameter;
import org.fertcast.support.http.HeaderText;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Serves forecasts in the formats that other tools read. */
@Path("/api/exports")
public class ExportsResource {
    private static final int MOST_FORECASTS = 500;
    private static final int MOST_PATHS_BY_AGE = 20_000;

    /** One export format, as the list of formats gives it. */
    public record FormatView(String id, String description, String mediaType) {}

    private final Catalog catalog;
    private final ForecastJobs stored;
    private final StoredResults results;

    ExportsResource(Catalog catalog, ForecastJobs stored, StoredResults results) {
        this.catalog = catalog;
        this.stored = stored;
        this.results = results;
    }

    @GET
    @Path("formats")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "The formats of exports")
    public List<FormatView> formats(
            @RestQuery @Parameter(description = DatasetParameter.MUST_AGREE) @Nullable String dataset,
            @RestQuery @Parameter(description = "Every release has them all; an unknown one is refused") @Nullable
                    String release) {
        if (release != null) {
            catalog.resolve(dataset, release);
        }
        return Arrays.stream(ExportFormat.values())
                .map(format -> new FormatView(format.id(), format.description(), format.mediaType()))
                .toList();
    }

    @GET
    @Operation(
            summary = "A file for another tool, as the export command writes it",
            description = "The header Fertcast-Description, percent-encoded, has the unit, age definition, method,"
                    + " release and citation. Fertcast-Missing counts the forecasts that were skipped or failed.")
    @APIResponse(responseCode = "200", description = "The file")
    @APIResponse(responseCode = "409", description = "Some of these forecasts are still being computed")
    public Response export(
            @BeanParam Selection selection,
            @BeanParam MethodSelection how,
            @BeanParam ForecastSelection chosen,
            @RestQuery @Parameter(description = "An id from /api/exports/formats", required = true) @Nullable
                    String format,
            @RestQuery @Parameter(description = "Of age groups: 1 or 5") @Nullable String width,
            @RestQuery @Parameter(description = "How many paths") @Nullable String paths,
            @RestQuery("un-code") @Parameter(description = "CODE=NUMBER, separated by commas") @Nullable
                    String unCodes) {
        ExportOptions options = new ExportOptions(
                ExportFormat.of(format),
                chosen.measures(),
                chosen.horizon(),
                selection.years(),
                Objects.requireNonNullElse(Selection.number("width", width), 1),
                Selection.number("paths", paths),
                List.copyOf(Selection.list(unCodes)));
        if (selection.ages() != null) {
            throw new BadInputException(
                    "Exports have the ages of the stored forecasts. For others, run the export command.");
        }
        ReleasePublished release = selection.release(catalog);
        List<RunJob> jobs = options.format().needsForecasts()
                ? stored.find(
                        release.id(),
                        chosen.forecasts(selection.populations(release), how.subjects(catalog, release)),
                        chosen.evidence(how))
                : List.of();
        check(jobs, options);
        how.checkMigration(results, jobs);
        Supplements supplements = catalog.totalsAndRegions(release);
        UnusedByStored unused = new UnusedByStored(
                supplements,
                chosen.evidence(how),
                jobs.stream().filter(RunJob::hasResult).map(RunJob::population).collect(Collectors.toSet()));
        List<Forecast> forecasts = results.computed(
                        jobs.stream().map(RunJob::id).toList())
                .map(ResultRow::forecast)
                .map(unused::told)
                .toList();
        List<Population> populations = selection.load(catalog, release);
        Credit credit = release.credit()
                .about(populations.stream().map(Population::code).toList(), supplements.hierarchy());
        List<Notice> unusedTotals = unused.ofResponse();
        Export export = new Export(options, credit.telling(unusedTotals), populations, forecasts);
        StreamingOutput body = export::write;
        AnswerWarnings warnings = new AnswerWarnings();
        export.warnings().forEach(warnings::add);
        for (Forecast forecast : forecasts) {
            warnings.add(forecast.provenance());
            chosen.shortfalls(forecast, selection.years())
                    .forEach(reason -> warnings.addShortfall(forecast.provenance(), reason));
        }
        unusedTotals.forEach(warnings::add);
        warnings.addMissing(jobs);
        warnings.addOfData(credit.warnings());
        return Answers.warn(Response.ok(body, options.format().mediaType()), warnings)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + export.fileName() + "\"")
                .header("Fertcast-Release", release.id())
                .header("Fertcast-Simulated", release.simulated())
                .header("Fertcast-Missing", jobs.size() - forecasts.size())
                .header(
                        "Fertcast-Description",
                        HeaderText.of(export.description()).replace(" ", "%20"))
                .build();
    }

    /**
     * Refuses an export that is too large, or whose forecasts are not ready, since a file cannot say that it is
     * incomplete.
     */
    private static void check(List<RunJob> jobs, ExportOptions options) {
        long pathsByAge = options.measure().isByAge() ? (long) jobs.size() * options.pathCount() : 0;
        if (jobs.size() > MOST_FORECASTS || pathsByAge > MOST_PATHS_BY_AGE) {
            throw new BadInputException("One request exports at most " + MOST_FORECASTS + " forecasts and "
                    + MOST_PATHS_BY_AGE + " paths by age. Ask for fewer, or run the export command.");
        }
        if (jobs.stream().anyMatch(job -> job.state().equals("pending"))) {
            throw new WebApplicationException(
                    "Some of these forecasts are still being computed. Try again shortly.", 409);
        }
        if (!jobs.isEmpty() && jobs.stream().noneMatch(RunJob::hasResult)) {
            throw new BadInputException(
                    "There is no forecast to export: " + jobs.get(0).reason());
        }
    }
}

package org.fertcast.evaluation.report;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.report.PanelReport;
import org.fertcast.evaluation.api.MethodSelection;
import org.fertcast.evaluation.api.ReleaseSelection;
import org.fertcast.evaluation.api.Selection;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.ProjectionVersions;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The route that serves a forecast's HTML report for an advisory panel. */
@Path("/api/report")
public class ReportResource {
    private static final String HTML = "text/html;charset=UTF-8";

    private final Catalog catalog;
    private final ForecastJobs forecasts;
    private final StoredResults results;
    private final ProjectionVersions versions;
    private final Reports reports;

    ReportResource(
            ProjectionVersions versions,
            Catalog catalog,
            ForecastJobs forecasts,
            StoredResults results,
            Reports reports) {
        this.catalog = catalog;
        this.forecasts = forecasts;
        this.results = results;
        this.versions = versions;
        this.reports = reports;
    }

    @GET
    @Operation(
            summary =
                    "One population's current forecast or projection, as an HTML file that needs no server and prints on A4")
    @APIResponse(responseCode = "200", description = "The file")
    @APIResponse(responseCode = "409", description = "The forecast is still being computed")
    public Response report(
            @BeanParam ReleaseSelection selection,
            @RestQuery @Parameter(required = true) @Nullable String population,
            @BeanParam MethodSelection how,
            @RestQuery @Parameter(description = "Years ahead; by default 30, or up to the last target") @Nullable
                    String horizon,
            @RestQuery @Parameter(description = "Of the projection; by default the release's newest") @Nullable
                    String version) {
        ReleasePublished release = selection.release(catalog);
        String code = Selection.one(release, population).code();
        String subject = how.subject(catalog, release);
        Evidence evidence = how.evidence(Evidence.ALL);
        JobFilter wanted = JobFilter.current(Set.of(code), Set.of(subject));
        Integer asked = Selection.number("version", version);
        List<RunJob> jobs = asked == null
                ? forecasts.find(release.id(), wanted, evidence)
                : versions.jobs(release, Set.of(code), subject, asked, evidence);
        if (asked != null && jobs.isEmpty()) {
            throw versions.refusal(release, code, subject, asked);
        }
        String missing = jobs.isEmpty()
                ? String.join(" ", forecasts.whyNone(release.id(), wanted, jobs))
                : jobs.get(0).reason();
        if (missing != null) {
            throw new BadInputException("There is no forecast to report. " + missing);
        }
        if (!jobs.get(0).hasResult()) {
            throw new WebApplicationException("The forecast is still being computed. Try again shortly.", 409);
        }
        how.checkMigration(results, jobs);
        Integer years = Selection.number("horizon", horizon);
        Integer shown = jobs.get(0).version();
        String address = "GET /api/report?release=" + release.id() + "&population=" + encoded(code) + "&method="
                + encoded(subject) + (shown == null ? "" : "&version=" + shown) + "&evidence=" + evidence
                + (years == null ? "" : "&horizon=" + years);
        String name = "fertcast-" + (release.simulated() ? "simulated-" : "")
                + (code + "-" + subject).replaceAll("[^A-Za-z0-9_]+", "-") + (shown == null ? "" : "-version-" + shown);
        return Response.ok(PanelReport.html(reports.of(release, jobs.get(0), evidence, years, address)), HTML)
                .header(HttpHeaders.CONTENT_DISPOSITION, "inline; filename=\"" + name + ".html\"")
                .header(
                        "Content-Security-Policy",
                        "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'")
                .header("Fertcast-Release", release.id())
                .header("Fertcast-Simulated", release.simulated())
                .build();
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}

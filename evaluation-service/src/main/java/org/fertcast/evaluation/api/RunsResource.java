package org.fertcast.evaluation.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.evaluation.intake.Scorer;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.RunProgress;
import org.fertcast.evaluation.run.RunRepository;
import org.fertcast.evaluation.run.RunStatus;
import org.fertcast.events.JobKind;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.DatasetParameter;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * The routes that list the fitting and forecast jobs for a release (one version of a dataset), and show their progress.
 */
@Path("/api/runs/{release}")
@Produces(MediaType.APPLICATION_JSON)
public class RunsResource {
    private static final List<String> STATES = List.of("pending", "computed", "reused", "skipped", "failed");
    private static final int ARRIVAL_LOOKS = 25;
    private static final long ARRIVAL_PAUSE_MS = 200;

    private final Catalog catalog;
    private final RunRepository runs;
    private final RunProgress progress;
    private final Scorer scorer;

    RunsResource(Catalog catalog, RunRepository runs, RunProgress progress, Scorer scorer) {
        this.scorer = scorer;
        this.catalog = catalog;
        this.runs = runs;
        this.progress = progress;
    }

    @GET
    @Operation(
            summary = "How far a release's run has come",
            description = "`state` is running, done, set-aside or held (see `reason`), or withdrawn.")
    public RunStatus status(
            @RestPath String release,
            @RestQuery @Parameter(description = DatasetParameter.MUST_AGREE) @Nullable String dataset)
            throws InterruptedException {
        // A client may ask straight after its upload, so an unknown release gets five seconds to arrive through Kafka.
        for (int look = 0; look < ARRIVAL_LOOKS && catalog.find(release).isEmpty(); look++) {
            Thread.sleep(ARRIVAL_PAUSE_MS);
        }
        ReleasePublished manifest = catalog.resolve(dataset, release);
        if (!manifest.held().isEmpty() && !catalog.withdrawn().contains(manifest.id())) {
            return RunStatus.held(manifest.id(), manifest.held());
        }
        RunStatus status = progress.recent(manifest.id());
        if (status.running()) {
            scorer.nudge();
        }
        return status;
    }

    @GET
    @Path("jobs")
    @Operation(summary = "The jobs of a run, with the reasons for skips and failures")
    public List<RunJob> jobs(
            @RestPath String release,
            @RestQuery @Parameter(description = DatasetParameter.MUST_AGREE) @Nullable String dataset,
            @RestQuery
                    @Parameter(
                            description =
                                    "Of pending, computed, reused, skipped and failed, separated by commas; by default all")
                    @Nullable
                    String state,
            @RestQuery
                    @Parameter(description = "Of current, backtest and schedules, separated by commas; by default all")
                    @Nullable
                    String kind,
            @RestQuery @Nullable String population,
            @RestQuery @Parameter(description = "Method or model ids") @Nullable String method) {
        for (String one : Selection.list(state)) {
            if (!STATES.contains(one)) {
                throw new BadInputException(
                        "There is no state '" + one + "'. The states are " + String.join(", ", STATES) + ".");
            }
        }
        Set<JobKind> kinds =
                Selection.list(kind).stream().map(RunsResource::kind).collect(Collectors.toSet());
        return runs.jobs(
                catalog.resolve(dataset, release).id(),
                new JobFilter(kinds, Selection.list(population), Selection.list(method), null),
                Selection.list(state));
    }

    private static JobKind kind(String name) {
        return Arrays.stream(JobKind.values())
                .filter(kind -> kind.name().equalsIgnoreCase(name))
                .findAny()
                .orElseThrow(() -> new BadInputException(
                        "There is no kind of job '" + name + "'. The kinds are current, backtest and schedules."));
    }
}

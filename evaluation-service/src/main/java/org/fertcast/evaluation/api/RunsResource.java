package org.fertcast.evaluation.api;

import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.evaluation.intake.Scorer;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.JobState;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.RunProgress;
import org.fertcast.evaluation.run.RunRepository;
import org.fertcast.evaluation.run.RunStatus;
import org.fertcast.evaluation.store.EventLoops;
import org.fertcast.events.JobKind;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.access.RequestPermit;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.DatasetParameter;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/**
 * The routes that list the fitting and forecast jobs for a release (one version of a dataset), and show their progress.
 */
@Path("/api/runs/{release}")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class RunsResource {
    private static final int ARRIVAL_LOOKS = 25;
    private static final Duration ARRIVAL_PAUSE = Duration.ofMillis(200);

    private final Catalog catalog;
    private final RunRepository runs;
    private final RunProgress progress;
    private final Scorer scorer;
    private final EventLoops loops;

    RunsResource(Catalog catalog, RunRepository runs, RunProgress progress, Scorer scorer, EventLoops loops) {
        this.loops = loops;
        this.scorer = scorer;
        this.catalog = catalog;
        this.runs = runs;
        this.progress = progress;
    }

    @GET
    @Operation(
            summary = "How far a release's run has come",
            description = "`state` is running, done, set-aside or held (see `reason`), or withdrawn.")
    public Uni<RunStatus> status(
            @RestPath String release,
            @RestQuery @Parameter(description = DatasetParameter.MUST_AGREE) @Nullable String dataset) {
        return arrival(release, ARRIVAL_LOOKS)
                .chain(() -> loops.offLoop(() -> catalog.resolve(dataset, release)))
                .chain(manifest -> isHeld(manifest)
                        .chain(held -> held
                                ? Uni.createFrom().item(RunStatus.held(manifest.id(), manifest.held()))
                                : progress.recent(manifest.id())))
                .invoke(status -> {
                    if (status.running()) {
                        scorer.nudge();
                    }
                });
    }

    @GET
    @Path("jobs")
    @Operation(summary = "The jobs of a run, with the reasons for skips and failures")
    public Uni<List<RunJob>> jobs(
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
        Set<JobState> states =
                Selection.list(state).stream().map(RunsResource::state).collect(Collectors.toSet());
        Set<JobKind> kinds =
                Selection.list(kind).stream().map(RunsResource::kind).collect(Collectors.toSet());
        JobFilter filter = new JobFilter(kinds, Selection.list(population), Selection.list(method), null);
        return loops.offLoop(() -> catalog.resolve(dataset, release))
                .chain(manifest -> runs.jobs(manifest.id(), filter, states));
    }

    /** Gives an unknown release five seconds to arrive through Kafka, since a client may ask straight after its upload. */
    private Uni<Void> arrival(String release, int looks) {
        return loops.offLoop(() -> {
                    RequestPermit.checkAwaited();
                    return looks == 0 || catalog.find(release).isPresent();
                })
                .chain(over -> over
                        ? Uni.createFrom().voidItem()
                        : loops.pause(ARRIVAL_PAUSE).chain(() -> arrival(release, looks - 1)));
    }

    private Uni<Boolean> isHeld(ReleasePublished release) {
        return release.held().isEmpty()
                ? Uni.createFrom().item(false)
                : loops.offLoop(() -> !catalog.withdrawn().contains(release.id()));
    }

    private static JobState state(String id) {
        return Arrays.stream(JobState.values())
                .filter(state -> state.id().equals(id))
                .findAny()
                .orElseThrow(() -> new BadInputException("There is no state '" + id + "'. The states are "
                        + Arrays.stream(JobState.values()).map(JobState::id).collect(Collectors.joining(", ")) + "."));
    }

    private static JobKind kind(String name) {
        return Arrays.stream(JobKind.values())
                .filter(kind -> kind.name().equalsIgnoreCase(name))
                .findAny()
                .orElseThrow(() -> new BadInputException(
                        "There is no kind of job '" + name + "'. The kinds are current, backtest and schedules."));
    }
}

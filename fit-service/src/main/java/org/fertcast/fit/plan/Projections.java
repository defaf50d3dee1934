package org.fertcast.fit.plan;

import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.model.Models;
import org.fertcast.demography.model.ScheduleModel;
import org.fertcast.demography.projection.Plausibility;
import org.fertcast.events.EventJson;
import org.fertcast.events.ProjectionJson;
import org.fertcast.events.ProjectionSaved;
import org.fertcast.events.ReleasePublished;
import org.fertcast.fit.FitStore;
import org.fertcast.fit.work.LoadedRelease;
import org.fertcast.support.catalog.CatalogWriter;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.Outbox;
import org.fertcast.support.kafka.StoredOffsets;
import org.jspecify.annotations.Nullable;

/**
 * Saves the versions of projections, which are named sets of targets that a user wants a forecast to meet. The planner
 * queues their forecasts for the current release and for each later one.
 */
@Singleton
public final class Projections {
    /**
     * The most projections (named sets of forecast targets) that a dataset may have. Each costs a forecast of its
     * population, and of all that population's subregions, on every release.
     */
    private static final int MOST_NAMES = 100;

    private final FitStore store;
    private final RunSettings settings;
    private final Planner planner;

    /**
     * The result of saving a projection, which is a named set of targets for a forecast.
     *
     * @param fresh false if the projection equals its newest saved version, so that nothing was stored
     * @param job the id of the job that makes the projection's forecast for the current release
     * @param notes the notes of that forecast, which include each target's plausibility
     */
    public record Saved(ProjectionSaved projection, boolean fresh, String job, List<String> notes) {}

    public Projections(FitStore store, RunSettings settings, Planner planner) {
        this.store = store;
        this.settings = settings;
        this.planner = planner;
    }

    /**
     * Saves a projection (a named set of forecast targets) as a new version. It is first tried on the dataset's current
     * release, so that targets which cannot be met are refused.
     *
     * @param over the newest version that the user has seen, or 0 for none; null to save over any version
     */
    public Saved save(@Nullable String dataset, Projection projection, @Nullable Integer over) {
        if (Stream.concat(
                        Methods.all().stream().map(Method::id),
                        Models.all().stream().map(ScheduleModel::id))
                .anyMatch(projection.name()::equals)) {
            throw new BadInputException(
                    "'" + projection.name() + "' is the name of a method or model. Choose another name.");
        }
        ReleasePublished release = store.catalog().resolve(dataset, null);
        LoadedRelease loaded = planner.load(release);
        Job job = new Job(
                settings.projection(projection),
                projection.population(),
                loaded.release().get(projection.population()).lastYear());
        Forecast trial = loaded.forecaster().forecast(job, settings.horizon());
        Plausibility.checkAgainstEvidence(trial);
        String id = loaded.request(job, settings.horizon()).id();
        Saved saved = store.database()
                .call(transaction -> store(
                        transaction,
                        release,
                        projection,
                        over,
                        id,
                        trial.provenance().notes()));
        planner.reviewNow();
        return saved;
    }

    /**
     * Returns every saved version of a dataset's projections (named sets of forecast targets), ordered by name and
     * version.
     */
    public List<ProjectionSaved> all(@Nullable String dataset) {
        return store.catalog()
                .projections(store.catalog().resolve(dataset, null).dataset());
    }

    /**
     * Returns the newest version of each projection (a named set of forecast targets), from a list that is ordered by
     * name and version.
     */
    public static List<ProjectionSaved> newest(List<ProjectionSaved> versions) {
        Map<String, ProjectionSaved> newest = new LinkedHashMap<>();
        versions.forEach(version -> newest.put(version.name(), version));
        return List.copyOf(newest.values());
    }

    /** Returns whether saving would change nothing but to drop the reason. */
    private static boolean isRepeat(Projection projection, ProjectionSaved last) {
        return ProjectionJson.parse(last.definition())
                .equals(projection.reason().isBlank() ? projection.withReason(last.reason()) : projection);
    }

    private static Saved store(
            Transaction transaction,
            ReleasePublished release,
            Projection projection,
            @Nullable Integer over,
            String job,
            List<String> notes) {
        StoredOffsets.awaitCaughtUp(transaction);
        CatalogWriter writer = new CatalogWriter(transaction);
        String definition = ProjectionJson.tree(projection).toString();
        Optional<ProjectionSaved> last = transaction.first(
                "select event from saved_projection where dataset = ? and name = ? order by version desc limit 1",
                row -> EventJson.parse(row.getString(1), ProjectionSaved.class),
                release.dataset(),
                projection.name());
        if (last.isPresent() && isRepeat(projection, last.get())) {
            return new Saved(last.get(), false, job, notes);
        }
        if (last.isPresent() && !last.get().population().equals(projection.population())) {
            throw new BadInputException("The projection '" + projection.name() + "' is of "
                    + last.get().population() + ". Choose another name for one of " + projection.population() + ".");
        }
        if (last.isPresent() && over != null && over != last.get().version()) {
            throw new WebApplicationException(
                    "'" + projection.name() + "' has a version " + last.get().version() + " that you have not opened.",
                    Response.Status.CONFLICT);
        }
        if (last.isEmpty()
                && transaction
                                .texts(
                                        "select distinct name from saved_projection where dataset = ?",
                                        release.dataset())
                                .size()
                        >= MOST_NAMES) {
            throw new BadInputException("A dataset holds at most " + MOST_NAMES
                    + " projections. Save this as a new version of one of them.");
        }
        ProjectionSaved event = new ProjectionSaved(
                release.dataset(),
                release.sequence(),
                projection.name(),
                last.map(ProjectionSaved::version).orElse(0) + 1,
                projection.population(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                projection.reason(),
                definition);
        writer.apply(List.of(event));
        Outbox.add(transaction, List.of(event));
        return new Saved(event, true, job, notes);
    }
}

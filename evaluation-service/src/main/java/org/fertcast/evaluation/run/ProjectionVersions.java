package org.fertcast.evaluation.run;

import static org.fertcast.evaluation.store.Await.await;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.events.ProjectionJson;
import org.fertcast.events.ProjectionSaved;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.jspecify.annotations.Nullable;

/**
 * Finds the jobs of a projection's version. Versions that differ only in their reason have the same jobs, which a run
 * lists under the highest of their numbers.
 */
@Singleton
public final class ProjectionVersions {
    private final Catalog catalog;
    private final RunRepository runs;

    ProjectionVersions(Catalog catalog, RunRepository runs) {
        this.catalog = catalog;
        this.runs = runs;
    }

    /** Returns whether two jobs of one method or projection have the same targets and path, or both have none. */
    public boolean sameTargets(String dataset, RunJob one, RunJob other) {
        return Objects.equals(one.version(), other.version())
                || alike(dataset, one.subject(), one.version()).stream()
                        .anyMatch(version -> version.equals(other.version()));
    }

    /** Returns a release's current forecasts of these populations under a version's targets; none if it has none. */
    public List<RunJob> jobs(
            ReleasePublished release, Set<String> populations, String name, int version, Evidence evidence) {
        Set<Integer> alike = alike(release.dataset(), name, version);
        return ForecastJobs.chooseAll(
                        all(release, populations, name).stream()
                                .filter(job -> job.version() != null && alike.contains(job.version()))
                                .toList(),
                        evidence)
                .stream()
                .map(job -> job.asVersion(version))
                .toList();
    }

    /** Returns the refusal of a version that the release lacks, which names the versions that it has. */
    public BadInputException refusal(ReleasePublished release, String population, String name, int version) {
        Set<Integer> present = new TreeSet<>();
        all(release, Set.of(population), name)
                .forEach(job -> present.addAll(alike(release.dataset(), name, job.version())));
        return new BadInputException(
                "Version " + version + " of '" + name + "' was not made from this release of the data. "
                        + (present.isEmpty()
                                ? "It has no projection of that name for " + population + "."
                                : present.stream()
                                        .map(String::valueOf)
                                        .collect(Collectors.joining(", ", "Its versions there are: ", "."))));
    }

    private List<RunJob> all(ReleasePublished release, Set<String> populations, String name) {
        return await(runs.jobs(release.id(), JobFilter.current(populations, Set.of(name)), Set.of()));
    }

    /** Returns the numbers of the versions with this one's targets and path, its own included. */
    private Set<Integer> alike(String dataset, String name, @Nullable Integer version) {
        if (version == null) {
            return Set.of();
        }
        Map<Integer, Projection> saved = catalog.projections(dataset).stream()
                .filter(one -> one.name().equals(name))
                .collect(Collectors.toMap(
                        ProjectionSaved::version,
                        one -> ProjectionJson.parse(one.definition()).withReason("")));
        Set<Integer> alike = new TreeSet<>(Set.of(version));
        saved.forEach((number, projection) -> {
            if (projection.equals(saved.get(version))) {
                alike.add(number);
            }
        });
        return alike;
    }
}

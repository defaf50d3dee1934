package org.fertcast.evaluation.report;

import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.report.ReportContents;
import org.fertcast.evaluation.issued.IssuedForecasts;
import org.fertcast.evaluation.issued.Movements;
import org.fertcast.evaluation.run.ProjectionVersions;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.ReleasePublished;

/** Chooses the earlier forecast that a report compares its own with, and says what lies between the two. */
@Singleton
final class EarlierRounds {
    private static final Map<String, String> CAUSES = Map.of(
            "totals", "new totals",
            "rates", "new or revised rates",
            "other-populations", "other populations' data",
            "version", "a new version of the method or its settings",
            "targets", "new targets",
            "unknown", "a cause that was not recorded");

    private final StoredResults results;
    private final ProjectionVersions versions;
    private final Movements movements;

    EarlierRounds(ProjectionVersions versions, StoredResults results, Movements movements) {
        this.results = results;
        this.versions = versions;
        this.movements = movements;
    }

    /**
     * Returns the forecast of the release before if that had the same targets, so that the report shows what the data
     * alone have moved. Otherwise an earlier version of the projection comes first.
     */
    Optional<ReportContents.Round> before(
            ReleasePublished release, RunJob job, Evidence evidence, List<IssuedForecasts.Issued> issued) {
        Optional<Movements.Movement> moved = movements.of(release, job, evidence);
        return moved.filter(one -> !one.causes().contains("targets"))
                .flatMap(this::earlierRelease)
                .or(() -> earlierVersion(release, job, issued))
                .or(() -> moved.flatMap(this::earlierRelease));
    }

    /**
     * Finds the forecast under the latest earlier version with other targets, as it was first published. A version that
     * changed only the reason is passed over.
     */
    private Optional<ReportContents.Round> earlierVersion(
            ReleasePublished release, RunJob job, List<IssuedForecasts.Issued> issued) {
        ToIntFunction<RunJob> version = one -> Objects.requireNonNullElse(one.version(), 0);
        return issued.stream()
                .filter(one -> version.applyAsInt(one.job()) < version.applyAsInt(job))
                .filter(one -> !versions.sameTargets(release.dataset(), one.job(), job))
                .min(Comparator.<IssuedForecasts.Issued>comparingInt(one -> -version.applyAsInt(one.job()))
                        .thenComparing(IssuedForecasts.Issued::receivedAt))
                .flatMap(before -> results.forecast(before.job().id())
                        .map(forecast -> new ReportContents.Round(
                                forecast,
                                "“Before” is version " + before.job().version()
                                        + " of this projection, as issued with data through "
                                        + before.job().lastKnownMonth() + ". This is version " + job.version()
                                        + ", with data through " + job.lastKnownMonth() + ".")));
    }

    private Optional<ReportContents.Round> earlierRelease(Movements.Movement moved) {
        return results.forecast(moved.before().id())
                .map(forecast -> new ReportContents.Round(
                        forecast,
                        "“Before” is the forecast of the release before this one, with data through "
                                + moved.before().lastKnownMonth() + ". "
                                + (moved.causes().isEmpty()
                                        ? "Nothing that it rests on has changed."
                                        : moved.causes().stream()
                                                .map(CAUSES::get)
                                                .collect(Collectors.joining("; ", "The change comes from: ", ".")))));
    }
}

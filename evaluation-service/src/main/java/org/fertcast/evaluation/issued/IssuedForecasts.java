package org.fertcast.evaluation.issued;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Range;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.Sessions;
import org.fertcast.events.JobKind;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;

/**
 * The real-time record. A forecast was issued if the plan made it from a population's last year, in a release that became
 * current. Of several with one population, method and origin, the first counts: later ones came with hindsight.
 */
@Singleton
public final class IssuedForecasts {
    /** A forecast, with the release that issued it and when that arrived. */
    public record Issued(RunJob job, String release, Instant receivedAt) {}

    private final Sessions sessions;
    private final Catalog catalog;

    IssuedForecasts(Sessions sessions, EvaluationStore store) {
        this.sessions = sessions;
        this.catalog = store.catalog();
    }

    /** What the dataset had issued up to this release, by population, method and origin. The filter's kinds do not apply. */
    public List<Issued> upTo(ReleasePublished release, JobFilter filter) {
        Map<String, Instant> received = catalog.releases().stream()
                .collect(Collectors.toMap(ReleasePublished::id, ReleasePublished::receivedAt));
        return sessions
                .list(
                        """
                        select distinct on (j.population collate "C", j.subject collate "C", j.origin) j.job, j.population, j.subject, j.origin, j.release
                        from release shown
                        join release r on r.dataset = shown.dataset and r.rank > 0 and r.received_at <= shown.received_at
                        join run_job j on j.release = r.id and j.kind = 'CURRENT' and j.revision > 0
                        join result on result.job = j.job and result.outcome = 'computed'
                        where shown.id = ?1
                        order by j.population collate "C", j.subject collate "C", j.origin, r.received_at, j.revision""",
                        row -> Map.entry(
                                (String) row[4],
                                new RunJob(
                                        (String) row[0],
                                        JobKind.CURRENT,
                                        (String) row[1],
                                        (String) row[2],
                                        ((Number) row[3]).intValue(),
                                        "computed",
                                        null)),
                        release.id())
                .stream()
                .filter(found -> received.containsKey(found.getKey())
                        && release.entry(found.getValue().population()).isPresent()
                        && matches(filter, found.getValue()))
                .map(found -> new Issued(
                        found.getValue(), found.getKey(), Objects.requireNonNull(received.get(found.getKey()))))
                .toList();
    }

    private static boolean matches(JobFilter filter, RunJob job) {
        return (filter.populations().isEmpty() || filter.populations().contains(job.population()))
                && (filter.subjects().isEmpty() || filter.subjects().contains(job.subject()))
                && Range.allows(filter.origins(), job.origin());
    }
}

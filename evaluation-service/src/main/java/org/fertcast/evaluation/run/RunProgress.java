package org.fertcast.evaluation.run;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.fertcast.demography.core.Parameters;
import org.fertcast.evaluation.store.SummaryRepository;
import org.fertcast.evaluation.store.SummaryRow;

/**
 * Reports how many of the jobs for a release (one version of a dataset) are done, pending or failed. Counts are cached,
 * so that not every request has to count all the jobs.
 */
@Singleton
public final class RunProgress {
    private static final String SETTLED_COUNTS = "counts.1";
    private static final String VERSION = "version";
    private static final List<JobState> SETTLED_STATES = List.of(JobState.COMPUTED, JobState.REUSED, JobState.SKIPPED);

    private static final int REST = 10;
    private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(5);

    private record Count(RunStatus status, long freshUntil) {}

    private final RunRepository runs;
    private final SummaryRepository summaries;
    private final Cache<String, Count> running =
            Caffeine.newBuilder().maximumSize(64).build();

    RunProgress(RunRepository runs, SummaryRepository summaries) {
        this.runs = runs;
        this.summaries = summaries;
    }

    /**
     * Returns the progress of a release's jobs, for clients that poll. While jobs are pending, it is cached for ten
     * times as long as it took to count, and for at most five seconds. It is not cached otherwise, since a retry or a
     * newly requested job can make jobs pending again.
     */
    public Uni<RunStatus> recent(String release) {
        return Uni.createFrom().deferred(() -> {
            long start = System.nanoTime();
            Count last = running.getIfPresent(release);
            if (last != null && last.freshUntil() - start > 0) {
                return Uni.createFrom().item(last.status());
            }
            return of(release).invoke(status -> {
                long end = System.nanoTime();
                if (status.running() && status.pending() > 0) {
                    running.put(release, new Count(status, end + Math.min(REST * (end - start), LONGEST_NANOS)));
                }
            });
        });
    }

    /**
     * Returns the progress of the jobs for a release of the data, without the cache of {@link #recent}. They count as
     * done only when the sums of their backtest errors are stored too, so that the requests that follow are quick.
     */
    public Uni<RunStatus> of(String release) {
        // The plan (the run's list of jobs) arrives in pieces, and is read before the jobs are counted. Otherwise its
        // last piece could arrive after the count, and those jobs be missed.
        return runs.plan(release).chain(plan -> counts(release, plan).map(counts -> status(release, plan, counts)));
    }

    private static RunStatus status(String release, PlanState plan, Map<JobState, Long> counts) {
        long pending = counts.getOrDefault(JobState.PENDING, 0L);
        String state = plan.withdrawn()
                ? "withdrawn"
                : plan.setAside() != null
                        ? "set-aside"
                        : plan.finished() && pending == 0 ? RunStatus.DONE : RunStatus.RUNNING;
        return new RunStatus(
                release,
                state,
                counts.getOrDefault(JobState.COMPUTED, 0L),
                counts.getOrDefault(JobState.REUSED, 0L),
                counts.getOrDefault(JobState.SKIPPED, 0L),
                counts.getOrDefault(JobState.FAILED, 0L),
                pending,
                plan.setAside(),
                plan.freed() ? PlanState.FREED : plan.note());
    }

    /**
     * Returns the number of a run's jobs in each state. The counts of settled jobs (those that need no more work) are
     * stored once no job is pending, and are reused until {@link PlanState#version} changes.
     */
    private Uni<Map<JobState, Long>> counts(String release, PlanState plan) {
        return summaries
                .find(release, SETTLED_COUNTS)
                .chain(row -> row.map(SummaryRow::content)
                        .filter(stored ->
                                stored.has(VERSION) && stored.text(VERSION).equals(plan.version()))
                        .map(stored -> countUnsettled(release, plan, stored))
                        .orElseGet(() -> countAll(release, plan)));
    }

    /** Counts only the unsettled jobs, and adds the stored counts of the others unless the run changed meanwhile. */
    private Uni<Map<JobState, Long>> countUnsettled(String release, PlanState plan, Parameters settled) {
        if (plan.unsettled() == 0) {
            return Uni.createFrom().item(with(settled, Map.of()));
        }
        return runs.counts(release, true)
                .chain(unsettled -> isUnchanged(release, plan)
                        .chain(same ->
                                same ? Uni.createFrom().item(with(settled, unsettled)) : countAll(release, plan)));
    }

    private Uni<Map<JobState, Long>> countAll(String release, PlanState plan) {
        return runs.counts(release, false)
                .call(counts -> plan.whole() && !counts.containsKey(JobState.PENDING)
                        ? saveIfUnchanged(release, plan, counts)
                        : Uni.createFrom().voidItem());
    }

    private Uni<Void> saveIfUnchanged(String release, PlanState plan, Map<JobState, Long> counts) {
        Parameters.Builder settled = Parameters.builder().put(VERSION, plan.version());
        SETTLED_STATES.forEach(
                state -> settled.put(state.id(), counts.getOrDefault(state, 0L).doubleValue()));
        SummaryRepository.Summary summary = new SummaryRepository.Summary(release, SETTLED_COUNTS, settled.build());
        return isUnchanged(release, plan)
                .chain(same -> same
                        ? summaries.save(List.of(summary))
                        : Uni.createFrom().voidItem());
    }

    private Uni<Boolean> isUnchanged(String release, PlanState plan) {
        return runs.plan(release).map(now -> now.version().equals(plan.version()));
    }

    private static Map<JobState, Long> with(Parameters settled, Map<JobState, Long> unsettled) {
        Map<JobState, Long> counts = new HashMap<>(unsettled);
        SETTLED_STATES.forEach(state -> counts.put(state, (long) settled.number(state.id())));
        return counts;
    }
}

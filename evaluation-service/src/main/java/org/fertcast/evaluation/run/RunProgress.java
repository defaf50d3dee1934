package org.fertcast.evaluation.run;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.fertcast.demography.core.Parameters;
import org.fertcast.evaluation.store.SummaryRepository;

/**
 * Reports how many of the jobs for a release (one version of a dataset) are done, pending or failed. Counts are cached,
 * so that not every request has to count all the jobs.
 */
@Singleton
public final class RunProgress {
    private static final String SETTLED_COUNTS = "counts.1";
    private static final String VERSION = "version";
    private static final List<String> SETTLED_STATES = List.of("computed", "reused", "skipped");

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
    public RunStatus recent(String release) {
        long start = System.nanoTime();
        Count last = running.getIfPresent(release);
        if (last != null && last.freshUntil() - start > 0) {
            return last.status();
        }
        RunStatus status = of(release);
        long end = System.nanoTime();
        if (status.running() && status.pending() > 0) {
            running.put(release, new Count(status, end + Math.min(REST * (end - start), LONGEST_NANOS)));
        }
        return status;
    }

    /**
     * Returns the progress of the jobs for a release of the data, without the cache of {@link #recent}. They count as
     * done only when the sums of their backtest errors are stored too, so that the requests that follow are quick.
     */
    public RunStatus of(String release) {
        // The plan (the run's list of jobs) arrives in pieces, and is read before the jobs are counted. Otherwise its
        // last piece could arrive after the count, and those jobs be missed.
        PlanState plan = runs.plan(release);
        Map<String, Long> counts = counts(release, plan);
        long pending = counts.getOrDefault("pending", 0L);
        String state = plan.withdrawn()
                ? "withdrawn"
                : plan.setAside() != null
                        ? "set-aside"
                        : plan.finished() && pending == 0 ? RunStatus.DONE : RunStatus.RUNNING;
        return new RunStatus(
                release,
                state,
                counts.getOrDefault("computed", 0L),
                counts.getOrDefault("reused", 0L),
                counts.getOrDefault("skipped", 0L),
                counts.getOrDefault("failed", 0L),
                pending,
                plan.setAside(),
                plan.freed() ? PlanState.FREED : plan.note());
    }

    /**
     * Returns the number of a run's jobs in each state. The counts of settled jobs (those that need no more work) are
     * stored once no job is pending, and are reused until {@link PlanState#version} changes.
     */
    private Map<String, Long> counts(String release, PlanState plan) {
        Parameters stored = summaries.find(release, SETTLED_COUNTS).orElse(Parameters.NONE);
        if (stored.has(VERSION) && stored.text(VERSION).equals(plan.version())) {
            Map<String, Long> counts = new HashMap<>(plan.unsettled() == 0 ? Map.of() : runs.counts(release, true));
            SETTLED_STATES.forEach(state -> counts.put(state, (long) stored.number(state)));
            if (plan.unsettled() == 0 || runs.plan(release).version().equals(plan.version())) {
                return counts;
            }
        }
        Map<String, Long> counts = runs.counts(release, false);
        if (plan.whole()
                && !counts.containsKey("pending")
                && runs.plan(release).version().equals(plan.version())) {
            Parameters.Builder settled = Parameters.builder().put(VERSION, plan.version());
            SETTLED_STATES.forEach(
                    state -> settled.put(state, counts.getOrDefault(state, 0L).doubleValue()));
            summaries.save(List.of(new SummaryRepository.Summary(release, SETTLED_COUNTS, settled.build())));
        }
        return counts;
    }
}

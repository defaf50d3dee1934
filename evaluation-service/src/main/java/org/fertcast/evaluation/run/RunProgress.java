package org.fertcast.evaluation.run;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.util.concurrent.TimeUnit;

/**
 * Answers those who poll a run. Counting takes time in proportion to the jobs, so a count of a running one stands for ten
 * times as long as it took. {@code done} is never an old answer, since a retry or an order can end it.
 */
@Singleton
public final class RunProgress {
    private static final int REST = 10;
    private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(5);

    private record Count(RunStatus status, long freshUntil) {}

    private final Runs runs;
    private final Cache<String, Count> running =
            Caffeine.newBuilder().maximumSize(64).build();

    RunProgress(Runs runs) {
        this.runs = runs;
    }

    public RunStatus of(String release) {
        long start = System.nanoTime();
        Count last = running.getIfPresent(release);
        if (last != null && last.freshUntil() - start > 0) {
            return last.status();
        }
        RunStatus status = runs.status(release);
        long end = System.nanoTime();
        if (!status.done()) {
            running.put(release, new Count(status, end + Math.min(REST * (end - start), LONGEST_NANOS)));
        }
        return status;
    }
}

package org.fertcast.evaluation.run;

import java.util.Set;
import org.fertcast.demography.core.Range;
import org.fertcast.events.JobKind;
import org.jspecify.annotations.Nullable;

/** Chooses jobs of a run. An empty set chooses all. */
public record JobFilter(
        Set<JobKind> kinds,
        Set<String> populations,
        Set<String> subjects,
        @Nullable Range origins) {
    public static final Set<JobKind> FORECASTS = Set.of(JobKind.CURRENT, JobKind.BACKTEST);
}

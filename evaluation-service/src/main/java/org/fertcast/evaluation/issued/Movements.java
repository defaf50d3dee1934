package org.fertcast.evaluation.issued;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.table.MovementTable;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.Runs;
import org.fertcast.evaluation.store.ResultRow;
import org.fertcast.evaluation.store.Results;
import org.fertcast.events.JobKind;
import org.fertcast.events.ReleasePublished;
import org.jspecify.annotations.Nullable;

/** How far the current forecasts of a release moved from those of the release before it. */
@Singleton
public final class Movements {
    private final Runs runs;
    private final Results results;

    Movements(Runs runs, Results results) {
        this.runs = runs;
        this.results = results;
    }

    /** Only forecasts that both releases have. Empty for a dataset's first release. */
    public Table of(
            ReleasePublished release,
            Set<String> populations,
            Set<String> methods,
            Set<Measure> measures,
            @Nullable Range years) {
        JobFilter filter = new JobFilter(Set.of(JobKind.CURRENT), populations, methods, null);
        String previous = release.previous();
        Map<List<String>, Forecast> before = previous == null
                ? Map.of()
                : forecasts(previous, filter)
                        .collect(Collectors.toMap(Movements::subject, forecast -> forecast, (first, second) -> first));
        return MovementTable.of(
                forecasts(release.id(), filter)
                        .flatMap(now -> Stream.ofNullable(before.get(subject(now)))
                                .map(then -> new MovementTable.Pair(then, now))),
                measures,
                years);
    }

    private Stream<Forecast> forecasts(String release, JobFilter filter) {
        return results.computed(
                        runs.jobs(release, filter).stream().map(RunJob::id).toList())
                .map(ResultRow::forecast);
    }

    private static List<String> subject(Forecast forecast) {
        return List.of(forecast.provenance().population(), forecast.provenance().method());
    }
}

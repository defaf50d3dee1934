package org.fertcast.evaluation.issued;

import static org.fertcast.evaluation.store.Await.await;

import com.fasterxml.jackson.annotation.JsonIgnore;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.table.MovementTable;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.ProjectionVersions;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.RunRepository;
import org.fertcast.evaluation.store.ResultRow;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.EventJson;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.RunPlanned;
import org.fertcast.support.catalog.Catalog;
import org.jspecify.annotations.Nullable;

/** Reports how much a release's current forecasts differ from those of the previous release, and why. */
@Singleton
public final class Movements {
    /**
     * Describes why a population's forecast changed between two releases.
     *
     * @param causes the inputs that changed, among {@code totals} (births or TFRs reported without ages),
     *     {@code rates}, {@code other-populations}, {@code version} (of the algorithms and settings) and
     *     {@code targets} (the user's); {@code unknown} if none is known; empty if the forecast is unchanged
     */
    public record Movement(
            String population,
            String method,
            List<String> causes,
            @Nullable String dataThrough,
            @Nullable String previousDataThrough,
            @JsonIgnore RunJob before,
            @JsonIgnore RunJob after) {}

    private final Catalog catalog;
    private final RunRepository runs;
    private final ForecastJobs forecasts;
    private final StoredResults results;
    private final ProjectionVersions versions;

    Movements(
            ProjectionVersions versions,
            Catalog catalog,
            RunRepository runs,
            ForecastJobs forecasts,
            StoredResults results) {
        this.catalog = catalog;
        this.runs = runs;
        this.forecasts = forecasts;
        this.results = results;
        this.versions = versions;
    }

    /**
     * Compares each forecast that both this release and the previous release have. Returns an empty list for a
     * dataset's first release.
     */
    public List<Movement> of(ReleasePublished release, JobFilter filter, Evidence evidence) {
        return previous(release)
                .map(previous -> between(
                        previous,
                        forecasts.find(previous.id(), filter, evidence),
                        release,
                        forecasts.find(release.id(), filter, evidence),
                        filter))
                .orElse(List.of());
    }

    /** Compares one forecast with the previous release's: that under the same targets if it has one, else its newest. */
    public Optional<Movement> of(ReleasePublished release, RunJob job, Evidence evidence) {
        Set<String> population = Set.of(job.population());
        JobFilter own = JobFilter.current(population, Set.of(job.subject()));
        Integer version = job.version();
        return previous(release).flatMap(previous -> {
            List<RunJob> alike =
                    version == null ? List.of() : versions.jobs(previous, population, job.subject(), version, evidence);
            List<RunJob> before = alike.isEmpty() ? forecasts.find(previous.id(), own, evidence) : alike;
            return between(previous, before, release, List.of(job), own).stream()
                    .findFirst();
        });
    }

    private Optional<ReleasePublished> previous(ReleasePublished release) {
        return Optional.ofNullable(release.previous()).flatMap(catalog::find);
    }

    private List<Movement> between(
            ReleasePublished previous, List<RunJob> old, ReleasePublished release, List<RunJob> now, JobFilter filter) {
        Map<List<String>, RunJob> earlier = old.stream()
                .filter(RunJob::hasResult)
                .collect(Collectors.toMap(Movements::subject, job -> job, (first, second) -> first));
        Map<String, RunPlanned.Inputs> inputs = inputs(previous, filter);
        Map<String, RunPlanned.Inputs> newInputs = inputs(release, filter);
        List<Movement> movements = new ArrayList<>();
        for (RunJob after : now) {
            RunJob before = earlier.get(subject(after));
            if (before != null && after.hasResult()) {
                boolean newRates = !Catalog.entry(previous, after.population())
                        .hash()
                        .equals(Catalog.entry(release, after.population()).hash());
                movements.add(new Movement(
                        after.population(),
                        after.subject(),
                        causes(
                                before,
                                after,
                                inputs.get(before.id()),
                                newInputs.get(after.id()),
                                newRates,
                                !versions.sameTargets(release.dataset(), before, after)),
                        after.dataThrough(),
                        before.dataThrough(),
                        before,
                        after));
            }
        }
        return movements;
    }

    /**
     * Returns the table of how the forecasts changed between two releases. If {@code why} is true, a last column lists
     * the causes, separated by spaces.
     */
    public Table table(List<Movement> movements, Set<Measure> measures, @Nullable Range years, boolean why) {
        Table table = MovementTable.of(pairs(movements), measures, years);
        if (!why) {
            return table;
        }
        Map<List<Object>, String> causes = movements.stream()
                .collect(Collectors.toMap(
                        one -> List.of(one.population(), one.method()), one -> String.join(" ", one.causes())));
        return new Table(
                Stream.concat(table.columns().stream(), Stream.of("why")).toList(),
                table.rows()
                        .map(row -> Row.of(Stream.concat(
                                        row.cells().stream(),
                                        Stream.of(causes.get(row.cells().subList(0, 2))))
                                .toArray())));
    }

    /** Loads the old and new forecasts lazily in small batches, since all of them may not fit in memory together. */
    private Stream<MovementTable.Pair> pairs(List<Movement> movements) {
        int page = 32;
        return IntStream.iterate(0, from -> from < movements.size(), from -> from + page)
                .boxed()
                .flatMap(from -> {
                    List<Movement> some = movements.subList(from, Math.min(movements.size(), from + page));
                    Map<String, Forecast> found = results.computed(some.stream()
                                    .flatMap(one -> Stream.of(
                                            one.before().id(), one.after().id()))
                                    .distinct()
                                    .toList())
                            .collect(Collectors.toMap(ResultRow::job, ResultRow::forecast));
                    return some.stream().flatMap(one -> {
                        Forecast before = found.get(one.before().id());
                        Forecast after = found.get(one.after().id());
                        return before == null || after == null
                                ? Stream.empty()
                                : Stream.of(new MovementTable.Pair(before, after));
                    });
                });
    }

    /**
     * Returns the names of the inputs that differ between two forecasts. A run that version 1 of Fertcast planned has
     * no hashes of inputs; {@code newRates}, which comes from the two releases' own hashes of their data, then tells
     * whether the rates changed.
     */
    static List<String> causes(
            RunJob before,
            RunJob after,
            RunPlanned.@Nullable Inputs then,
            RunPlanned.@Nullable Inputs now,
            boolean newRates,
            boolean newTargets) {
        if (before.id().equals(after.id())) {
            return List.of();
        }
        Predicate<Function<RunPlanned.Inputs, String>> differs =
                part -> then != null && now != null && !part.apply(then).equals(part.apply(now));
        Map<String, Boolean> changed = new LinkedHashMap<>();
        changed.put("totals", differs.test(RunPlanned.Inputs::totals));
        changed.put("rates", (then == null || now == null) ? newRates : differs.test(RunPlanned.Inputs::rates));
        changed.put("other-populations", differs.test(RunPlanned.Inputs::others));
        changed.put("version", (then == null) != (now == null) || differs.test(RunPlanned.Inputs::version));
        changed.put("targets", newTargets);
        List<String> causes = changed.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
        return causes.isEmpty() ? List.of("unknown") : causes;
    }

    private static List<String> subject(RunJob job) {
        return List.of(job.population(), job.subject());
    }

    private Map<String, RunPlanned.Inputs> inputs(ReleasePublished release, JobFilter filter) {
        return await(runs.inputs(release.id(), filter)).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, job -> EventJson.parse(job.getValue(), RunPlanned.Inputs.class)));
    }
}

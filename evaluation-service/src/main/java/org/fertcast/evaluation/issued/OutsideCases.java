package org.fertcast.evaluation.issued;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.outside.OutsideForecast;
import org.fertcast.demography.outside.OutsideScores;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.ResultRow;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.OutsideForecastPublished;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;

/**
 * Compares other forecasters' forecasts with a release's observations, and with the default method's stored backtests
 * from the same origins.
 */
@Singleton
public final class OutsideCases {
    private static final int MOST_NAMED = 5;

    /**
     * Other forecasters' TFR forecasts, each paired with the observed TFR and with Fertcast's backtest, and the
     * warnings that must be shown beside them.
     */
    public record Comparison(List<OutsideScores.Case> cases, List<String> warnings) {}

    private record Origin(String population, int year) {}

    private final Catalog catalog;
    private final ForecastJobs forecasts;
    private final StoredResults results;

    OutsideCases(Catalog catalog, ForecastJobs forecasts, StoredResults results) {
        this.catalog = catalog;
        this.forecasts = forecasts;
        this.results = results;
    }

    /**
     * Returns the stored forecasts that other forecasters published for the release's populations. An empty set of
     * populations or of sources selects all.
     */
    public List<OutsideForecast> stored(ReleasePublished release, Set<String> populations, Set<String> sources) {
        List<OutsideForecastPublished> all = catalog.outsideForecasts(release.dataset());
        Set<String> known =
                all.stream().map(OutsideForecastPublished::source).collect(Collectors.toCollection(TreeSet::new));
        for (String source : sources) {
            if (!known.contains(source)) {
                throw new BadInputException("There is no outside source '" + source + "'. The dataset has "
                        + (known.isEmpty() ? "none" : String.join(", ", known)) + ".");
            }
        }
        return all.stream()
                .filter(one -> release.entry(one.population()).isPresent()
                        && (populations.isEmpty() || populations.contains(one.population()))
                        && (sources.isEmpty() || sources.contains(one.source())))
                .map(OutsideCases::toForecast)
                .toList();
    }

    /**
     * Pairs each outside forecast with the default method's backtest from the same origin. A forecast that has no such
     * backtest is left out, with a warning.
     */
    public Comparison compare(ReleasePublished release, List<OutsideForecast> outside) {
        Map<Origin, List<OutsideForecast>> due = outside.stream()
                .filter(one -> OutsideScores.canBeScored(one, catalog.load(release, one.population())))
                .collect(Collectors.groupingBy(
                        one -> new Origin(one.population(), one.origin()), LinkedHashMap::new, Collectors.toList()));
        if (due.isEmpty()) {
            return new Comparison(List.of(), List.of());
        }
        String method = Methods.preferred().id();
        Set<String> populations = due.keySet().stream().map(Origin::population).collect(Collectors.toSet());
        List<String> jobs = forecasts
                .find(
                        release.id(),
                        new JobFilter(JobFilter.FORECASTS, populations, Set.of(method), null),
                        Evidence.NONE)
                .stream()
                .filter(job -> due.containsKey(new Origin(job.population(), job.origin())))
                .map(RunJob::id)
                .toList();
        List<OutsideScores.Case> cases = new ArrayList<>();
        results.computed(jobs).map(ResultRow::forecast).forEachOrdered(ours -> {
            String code = ours.provenance().population();
            Objects.requireNonNullElse(due.remove(new Origin(code, ours.origin())), List.<OutsideForecast>of())
                    .forEach(theirs -> cases.addAll(OutsideScores.cases(theirs, catalog.load(release, code), ours)));
        });
        List<String> warnings = new ArrayList<>(List.of(OutsideScores.CAVEAT));
        if (!due.isEmpty()) {
            warnings.add("Outside forecasts are left out where " + method
                    + " has no backtest from the year before they were issued: "
                    + due.keySet().stream()
                            .limit(MOST_NAMED)
                            .map(one -> one.population() + " from " + one.year())
                            .collect(Collectors.joining(", "))
                    + (due.size() > MOST_NAMED ? " and " + (due.size() - MOST_NAMED) + " more" : "")
                    + ". Raise fertcast.run.backtests, or order those origins with POST /api/jobs.");
        }
        return new Comparison(cases, warnings);
    }

    private static OutsideForecast toForecast(OutsideForecastPublished event) {
        return new OutsideForecast(
                event.source(),
                event.population(),
                Integer.parseInt(event.issued().substring(0, 4)),
                event.values().stream()
                        .map(value -> new OutsideForecast.Value(
                                value.year(),
                                value.tfr(),
                                Objects.requireNonNullElse(value.lo80(), Double.NaN),
                                Objects.requireNonNullElse(value.hi80(), Double.NaN)))
                        .toList());
    }
}

package org.fertcast.evaluation.issued;

import jakarta.inject.Singleton;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.score.LaterCards;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.demography.score.Scoring;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.ScoreTable;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.score.ScoreCards;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.events.ReleasePublished;
import org.jspecify.annotations.Nullable;

/**
 * Scores published forecasts that used data after their origin, such as monthly births. Horizons count from the end of
 * those data and not from the origin: horizon 1 is the first year for which the forecast lacked at least one month. A
 * forecast that meets a user's targets is scored together with the default method's forecast from the same release, for
 * comparison.
 */
@Singleton
public final class IssuedScores {
    private static final List<String> FURTHER_COLUMNS = List.of("months_ahead", "projection", "version");

    /**
     * The key of the published forecasts that are scored together. They meet the same version of a user's named targets
     * (such as a TFR in some year), or have no targets, and had data for the same number of months of their first
     * forecast year.
     */
    private record Group(
            @Nullable String projection, @Nullable Integer version, int monthsKnown) {
        static final Comparator<Group> ORDER = Comparator.comparing(
                        (Group group) -> Objects.requireNonNullElse(group.projection(), ""))
                .thenComparingInt(group -> Objects.requireNonNullElse(group.version(), 0))
                .thenComparingInt(group -> -group.monthsKnown());

        static Group of(RunJob job, YearMonth known) {
            return new Group(job.version() == null ? null : job.subject(), job.version(), known.getMonthValue() % 12);
        }
    }

    private record Case(String population, YearMonth known) {}

    private final ForecastJobs forecasts;
    private final ScoreCards cards;

    private final StoredResults results;

    IssuedScores(ForecastJobs forecasts, ScoreCards cards, StoredResults results) {
        this.results = results;
        this.forecasts = forecasts;
        this.cards = cards;
    }

    /**
     * Returns the table of scores. After the usual columns come the number of months from the last month that a
     * forecast had data for to the end of the scored year, and the name and version of the user's targets, if any.
     */
    public Table of(
            ReleasePublished release,
            List<IssuedForecasts.Issued> issued,
            Scoring.Scope scope,
            ScoreTable.Filter filter) {
        Function<RunJob, YearMonth> known = lastKnownMonths(issued);
        Map<Group, List<IssuedForecasts.Issued>> groups = issued.stream()
                .sorted(Comparator.comparing(IssuedForecasts.Issued::receivedAt))
                .collect(Collectors.groupingBy(
                        one -> Group.of(one.job(), known.apply(one.job())),
                        () -> new TreeMap<>(Group.ORDER),
                        Collectors.toList()));
        ScoreTable.Filter anyMethod = new ScoreTable.Filter(
                Set.of(), filter.populations(), filter.measures(), filter.metrics(), filter.horizon(), filter.years());
        List<String> columns = scope.byAge() ? ScoreTable.COLUMNS_BY_AGE : ScoreTable.COLUMNS;
        int horizon = columns.indexOf("horizon");
        return new Table(
                Stream.concat(columns.stream(), FURTHER_COLUMNS.stream()).toList(),
                groups.entrySet().stream()
                        .flatMap(group -> ScoreTable.of(cards(release, group.getValue(), known, scope), anyMethod)
                                .rows()
                                .map(row -> {
                                    List<@Nullable Object> cells = new ArrayList<>(row.cells());
                                    cells.addAll(Collections.nCopies(columns.size() - cells.size(), null));
                                    cells.add(12 * (Integer) Objects.requireNonNull(cells.get(horizon))
                                            - group.getKey().monthsKnown());
                                    cells.add(group.getKey().projection());
                                    cells.add(group.getKey().version());
                                    return new Row(cells);
                                })));
    }

    /**
     * Returns a function that gives the last month for which each forecast had data: the end of its population's own
     * totals, such as monthly births, or else December of its origin. Later data of other populations do not count.
     */
    private Function<RunJob, YearMonth> lastKnownMonths(List<IssuedForecasts.Issued> issued) {
        Map<String, YearMonth> own = new HashMap<>();
        results.computed(issued.stream()
                        .map(IssuedForecasts.Issued::job)
                        .filter(job -> job.dataThrough() != null)
                        .map(RunJob::id)
                        .distinct()
                        .toList())
                .forEach(row ->
                        KnownYears.of(row.forecast()).ownThrough().ifPresent(month -> own.put(row.job(), month)));
        return job -> own.getOrDefault(job.id(), YearMonth.of(job.origin(), 12));
    }

    /**
     * Returns the score cards (each forecast's errors by horizon) of a group of published forecasts, with horizons
     * counted from the last year for which a forecast had complete data. Of two forecasts with the same population and
     * last month of data, only the earlier counts.
     */
    private List<ScoreCard> cards(
            ReleasePublished release,
            List<IssuedForecasts.Issued> group,
            Function<RunJob, YearMonth> known,
            Scoring.Scope scope) {
        Map<Case, IssuedForecasts.Issued> first = new LinkedHashMap<>();
        group.forEach(one -> first.putIfAbsent(new Case(one.job().population(), known.apply(one.job())), one));
        List<ScoreCard> all = new ArrayList<>();
        first.forEach((when, one) -> {
            int lastKnownYear = when.known().plusMonths(1).getYear() - 1;
            cards.of(release, withCompanion(one), scope).forEach(card -> all.add(LaterCards.from(card, lastKnownYear)));
        });
        return all;
    }

    private List<RunJob> withCompanion(IssuedForecasts.Issued issued) {
        RunJob job = issued.job();
        if (job.version() == null) {
            return List.of(job);
        }
        JobFilter untargeted = JobFilter.current(
                Set.of(job.population()), Set.of(Methods.preferred().id()));
        return Stream.concat(Stream.of(job), forecasts.find(issued.release(), untargeted, Evidence.ALL).stream())
                .toList();
    }
}

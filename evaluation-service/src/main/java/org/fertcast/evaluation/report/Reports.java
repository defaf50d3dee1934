package org.fertcast.evaluation.report;

import static org.fertcast.evaluation.store.Await.await;

import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.UnusedByStored;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.region.PartsTable;
import org.fertcast.demography.report.ReportContents;
import org.fertcast.demography.table.Row;
import org.fertcast.evaluation.issued.IssuedForecasts;
import org.fertcast.evaluation.issued.OutsideCases;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.ProjectionVersions;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.store.ResultRow;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.evaluation.summary.Headline;
import org.fertcast.evaluation.summary.StoredHeadlines;
import org.fertcast.events.JobKind;
import org.fertcast.events.Label;
import org.fertcast.events.ProjectionSaved;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.jspecify.annotations.Nullable;

/** Gathers the contents of a report from the stored results. */
@Singleton
final class Reports {
    private final Catalog catalog;
    private final ForecastJobs forecasts;
    private final StoredResults results;
    private final ProjectionVersions versions;
    private final IssuedForecasts record;
    private final EarlierRounds rounds;
    private final OutsideCases outside;
    private final StoredHeadlines headlines;

    Reports(
            ProjectionVersions versions,
            Catalog catalog,
            ForecastJobs forecasts,
            StoredResults results,
            IssuedForecasts record,
            EarlierRounds rounds,
            OutsideCases outside,
            StoredHeadlines headlines) {
        this.catalog = catalog;
        this.forecasts = forecasts;
        this.results = results;
        this.versions = versions;
        this.record = record;
        this.rounds = rounds;
        this.outside = outside;
        this.headlines = headlines;
    }

    /**
     * Gathers the report on a computed forecast from a population's last year. With no horizon, the report covers 30
     * years or reaches the year of the user's last target, whichever is later.
     */
    ReportContents of(
            ReleasePublished release, RunJob job, Evidence evidence, @Nullable Integer horizon, String address) {
        Forecast forecast = results.forecast(job.id()).orElseThrow();
        Projection projection =
                forecast.provenance().specification().conditions().projection();
        int years = horizon != null
                ? horizon
                : Forecaster.horizon(forecast.provenance().specification(), job.origin(), null, Set.of());
        if (years < 1 || years > forecast.horizon()) {
            throw new BadInputException("The stored forecast reaches " + forecast.horizon()
                    + " years ahead, so the horizon is from 1 to that.");
        }
        Set<String> population = Set.of(job.population());
        JobFilter own = JobFilter.current(population, Set.of(job.subject()));
        List<IssuedForecasts.Issued> issued = await(record.upTo(release, own, !evidence.equals(Evidence.NONE)));
        JobFilter backtests = new JobFilter(
                Set.of(JobKind.BACKTEST),
                population,
                Set.of(forecast.provenance().method()),
                new Range(job.origin() - ReportContents.BACKTESTS, job.origin()));
        Supplements supplements = catalog.supplements(release);
        Map<String, List<Notice>> partNotices = new HashMap<>();
        return new ReportContents(
                release.credit().about(population, supplements.hierarchy()),
                catalog.load(release, job.population()),
                new UnusedByStored(supplements, evidence, population).told(forecast),
                projection == null ? null : withoutTargets(release, job, forecast.horizon()),
                years,
                reason(release, job),
                rounds.before(release, job, evidence, issued).orElse(null),
                new ReportContents.Past(
                        load(forecasts.find(release.id(), backtests, Evidence.NONE)),
                        counted(issued),
                        outside.compare(release, outside.stored(release, population, Set.of()))
                                .cases()),
                parts(release, job, evidence, job.origin() + Math.min(years, ReportContents.PARTS_AHEAD), partNotices),
                address,
                partNotices,
                job.version());
    }

    /**
     * Computes the default method's forecast without the user's targets (such as a TFR in some year) from its stored
     * fit. The stored forecast is not used, since targets can lie beyond its horizon.
     */
    private Forecast withoutTargets(ReleasePublished release, RunJob job, int horizon) {
        return forecasts
                .find(
                        release.id(),
                        JobFilter.current(
                                Set.of(job.population()),
                                Set.of(Methods.with(Ability.TARGETS).id())),
                        Evidence.ALL)
                .stream()
                .flatMap(model -> results.fit(model.id()).stream())
                .findFirst()
                .map(fit -> Forecaster.project(fit, horizon))
                .orElseThrow(
                        () -> new WebApplicationException("The forecast without targets has not been computed.", 409));
    }

    private String reason(ReleasePublished release, RunJob job) {
        return catalog.projections(release.dataset()).stream()
                .filter(saved -> saved.name().equals(job.subject()) && Objects.equals(saved.version(), job.version()))
                .map(ProjectionSaved::reason)
                .findFirst()
                .orElse("");
    }

    /**
     * Loads the issued forecasts that the track record counts. Of those with the same version of the targets and the
     * same last month of the population's own data, that is the first.
     */
    private List<Forecast> counted(List<IssuedForecasts.Issued> issued) {
        List<RunJob> jobs = issued.stream()
                .sorted(Comparator.comparing(IssuedForecasts.Issued::receivedAt))
                .map(IssuedForecasts.Issued::job)
                .toList();
        Map<String, Forecast> byJob = results.computed(
                        jobs.stream().map(RunJob::id).distinct().toList())
                .collect(Collectors.toMap(ResultRow::job, ResultRow::forecast));
        Map<String, Forecast> first = new LinkedHashMap<>();
        for (RunJob job : jobs) {
            Forecast forecast = byJob.get(job.id());
            if (forecast != null) {
                YearMonth known = KnownYears.of(forecast).ownThrough().orElse(YearMonth.of(job.origin(), 12));
                first.putIfAbsent(job.version() + "/" + known, forecast);
            }
        }
        return List.copyOf(first.values());
    }

    private List<Forecast> load(List<RunJob> jobs) {
        return results.computed(jobs.stream().map(RunJob::id).toList())
                .map(ResultRow::forecast)
                .toList();
    }

    /**
     * Makes the rows of the report's table of subregions, and puts each subregion's notes and warnings into
     * {@code notices}, under its name.
     */
    private List<Row> parts(
            ReleasePublished release, RunJob whole, Evidence evidence, int year, Map<String, List<Notice>> notices) {
        Hierarchy hierarchy = catalog.totalsAndRegions(release).hierarchy();
        Set<String> codes = new HashSet<>(hierarchy.parts(whole.population()));
        if (codes.isEmpty()) {
            return List.of();
        }
        codes.add(whole.population());
        JobFilter family = JobFilter.current(codes, Set.of(whole.subject()));
        Integer version = whole.version();
        List<RunJob> jobs = version == null
                ? forecasts.find(release.id(), family, evidence)
                : versions.jobs(release, codes, whole.subject(), version, evidence);
        if (jobs.stream().anyMatch(job -> job.state().equals("pending"))) {
            throw new WebApplicationException(
                    "Some parts' forecasts are still being computed. Try again shortly.", 409);
        }
        for (Label label : results.labels(jobs.stream().map(RunJob::id).toList())) {
            if (!label.population().equals(whole.population())) {
                String name = release.entry(label.population())
                        .map(ReleasePublished.Entry::name)
                        .orElse(label.population());
                notices.put(
                        notices.containsKey(name) ? name + " (" + label.population() + ")" : name,
                        label.toProvenance().notices());
            }
        }
        Map<String, Headline> byJob = headlines.ofForecasts(jobs);
        Map<String, String> jobOf = jobs.stream().collect(Collectors.toMap(RunJob::population, RunJob::id));
        return PartsTable.of(
                        hierarchy,
                        whole.population(),
                        1,
                        year,
                        code -> Optional.ofNullable(jobOf.get(code))
                                .map(byJob::get)
                                .map(one -> one.totals(year)))
                .rows()
                .map(row -> {
                    List<@Nullable Object> cells = new ArrayList<>(row.cells());
                    release.entry(String.valueOf(cells.get(0))).ifPresent(entry -> cells.set(0, entry.name()));
                    return new Row(cells);
                })
                .toList();
    }
}

package org.fertcast.evaluation.dashboard;

import static org.fertcast.evaluation.store.Await.await;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.PlanState;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.RunRepository;
import org.fertcast.evaluation.summary.Headline;
import org.fertcast.evaluation.summary.StoredHeadlines;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;

/** Builds the overview table, which has one row for each population's current forecast by one method. */
@Singleton
public final class Overview {
    private static final List<String> COLUMNS = List.of(
            "population",
            "name",
            "parent",
            "parts",
            "last_year",
            "last_tfr",
            "last_births",
            "state",
            "data_through",
            "year",
            "tfr",
            "tfr_lo80",
            "tfr_hi80",
            "births",
            "births_lo80",
            "births_hi80",
            "tfr_change",
            "tfr_moved",
            "warning");

    /**
     * The forecasts from each population's last observed year: the jobs by population code, and their TFR, mean age and
     * births by job id.
     */
    record Current(Map<String, RunJob> jobs, Map<String, Headline> byJob) {
        Optional<Headline> of(String population) {
            return Optional.ofNullable(jobs.get(population)).map(job -> byJob.get(job.id()));
        }

        Headline.Value tfr(String population, int year) {
            return of(population).map(headline -> headline.tfr(year)).orElse(Headline.Value.NONE);
        }
    }

    private final Catalog catalog;
    private final RunRepository runs;
    private final ForecastJobs forecasts;
    private final StoredHeadlines headlines;

    /**
     * Caches a release's jobs that forecast from each population's last year, once none of the release's jobs is
     * pending or failed. The key holds the release's id, {@link PlanState#version}, the name of the method or of a
     * user's set of targets, and how much data after the origin was used.
     */
    private final Cache<List<Object>, List<RunJob>> settled =
            Caffeine.newBuilder().maximumSize(8).build();

    Overview(Catalog catalog, RunRepository runs, ForecastJobs forecasts, StoredHeadlines headlines) {
        this.catalog = catalog;
        this.runs = runs;
        this.forecasts = forecasts;
        this.headlines = headlines;
    }

    /** Returns the year that the overview shows by default: ten years after the release's last observed year. */
    static int defaultYear(ReleasePublished release) {
        return 10
                + release.populations().stream()
                        .mapToInt(ReleasePublished.Entry::lastYear)
                        .max()
                        .orElse(0);
    }

    Current current(String release, String subject, Evidence evidence) {
        PlanState plan = await(runs.plan(release));
        Supplier<List<RunJob>> read =
                () -> forecasts.find(release, JobFilter.current(Set.of(), Set.of(subject)), evidence);
        List<RunJob> jobs = plan.whole() && plan.unsettled() == 0
                ? settled.get(List.of(release, plan.version(), subject, evidence), key -> read.get())
                : read.get();
        return new Current(
                jobs.stream().collect(Collectors.toMap(RunJob::population, job -> job, (first, second) -> first)),
                headlines.ofForecasts(jobs));
    }

    Table table(ReleasePublished release, Current now, String subject, Evidence evidence, int year) {
        Current before = release.previous() == null
                ? new Current(Map.of(), Map.of())
                : current(release.previous(), subject, evidence);
        Map<String, Headline> lastYears = headlines.ofLastYears(release.populations());
        Hierarchy hierarchy = catalog.totalsAndRegions(release).hierarchy();
        return new Table(COLUMNS, release.populations().stream().map(entry -> {
            String code = entry.code();
            RunJob job = now.jobs().get(code);
            Headline last = Objects.requireNonNull(lastYears.get(entry.hash()));
            double lastTfr = last.tfr(entry.lastYear()).point();
            Headline.Value tfr = now.tfr(code, year);
            Headline.Value births =
                    now.of(code).map(headline -> headline.births(year)).orElse(Headline.Value.NONE);
            return Row.of(
                    code,
                    entry.name(),
                    hierarchy.parent(code).orElse(null),
                    hierarchy.parts(code).size(),
                    entry.lastYear(),
                    lastTfr,
                    last.births(entry.lastYear()).point(),
                    job == null ? null : job.state(),
                    job == null ? null : job.dataThrough(),
                    year,
                    tfr.point(),
                    tfr.lo80(),
                    tfr.hi80(),
                    births.point(),
                    births.lo80(),
                    births.hi80(),
                    tfr.point() - lastTfr,
                    tfr.point() - before.tfr(code, year).point(),
                    now.of(code).map(Headline::warning).orElse(job == null ? null : job.reason()));
        }));
    }
}

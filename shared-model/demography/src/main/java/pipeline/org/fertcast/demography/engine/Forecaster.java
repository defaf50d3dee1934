package org.fertcast.demography.engine;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.pipeline.FitPlan;
import org.fertcast.demography.pipeline.FitRequest;
import org.fertcast.demography.pipeline.Horizons;
import org.fertcast.demography.pipeline.Pipeline;
import org.fertcast.demography.pipeline.ScenarioBasis;
import org.fertcast.demography.pipeline.Step;
import org.fertcast.demography.pipeline.VisibleData;
import org.fertcast.demography.projection.Plausibility;
import org.jspecify.annotations.Nullable;

/**
 * Makes the forecasts from one version of a dataset. Commands, services, previews, reports, scenarios and studies all
 * call it, and it runs the stages that {@link Pipeline} lists. A forecast is made in two halves: {@link #fit} needs the
 * data, and {@link #project} needs only the fit. Give it a release that {@link DerivedPopulations} has completed. Safe
 * for many threads.
 */
public final class Forecaster {
    public static final int DEFAULT_HORIZON = Horizons.DEFAULT;
    public static final int LONGEST_HORIZON = Horizons.LONGEST;

    private final Pipeline pipeline;
    private final VisibleData data;

    public Forecaster(Release release) {
        this(release, Release.EMPTY, new Memo());
    }

    /**
     * Creates a forecaster for a version of a dataset. Methods that learn from many populations also learn from the
     * populations of {@code borrowed}, except those whose code the release has.
     */
    public Forecaster(Release release, Release borrowed, Memo memo) {
        this(Pipeline.STANDARD, new VisibleData(release, borrowed, memo));
    }

    private Forecaster(Pipeline pipeline, VisibleData data) {
        this.pipeline = pipeline;
        this.data = data;
    }

    /**
     * Returns a forecaster with the user's own numbers of women by year and age, keyed by population code. They replace
     * the dataset's numbers for those populations, and unlike those they also apply to a forecast from a past year.
     */
    public Forecaster withWomen(Map<String, Surface> women) {
        return new Forecaster(pipeline, data.withWomen(women));
    }

    /**
     * Returns a forecaster that runs another pipeline (the sequence of stages that make a forecast). The static
     * {@link #project} still uses the standard pipeline, so call {@link #forecast} or {@link #all} on the result.
     */
    @Internal
    public Forecaster with(Pipeline other) {
        return new Forecaster(other, data);
    }

    public Release release() {
        return data.release();
    }

    /** The numbers of women by year and age that the user gave to {@link #withWomen}, keyed by population code. */
    public Map<String, Surface> women() {
        return data.requestedWomen();
    }

    /**
     * Returns a number that rises whenever the code that all forecasting methods share, or any stage of making a
     * forecast, changes its results.
     */
    public static int version() {
        return Pipeline.STANDARD.version();
    }

    /**
     * Returns the hash of everything that a job's result depends on, except the horizon, without fitting. Equal ids
     * mean equal results.
     */
    public String id(Job job) {
        return request(job).plan().id();
    }

    /** Returns a hash of each kind of input to a job's forecast. Comparing them between runs tells why it changed. */
    public Fitting.Inputs inputs(Job job) {
        FitPlan plan = request(job).plan();
        return new Fitting.Inputs(
                plan.hash(Step.Source.OWN_DATA),
                plan.hash(Step.Source.TOTALS),
                plan.hash(Step.Source.OTHERS),
                plan.versionHash());
    }

    /**
     * Returns the last month of the data after the origin year (such as monthly births) that a forecast uses; empty if
     * it uses none.
     */
    public Optional<YearMonth> evidenceThrough(Job job) {
        return request(job).evidenceThrough();
    }

    /**
     * Returns a warning for each input that a job offers and its method cannot use: recent births or TFRs without ages,
     * or the links between a population and its regions.
     */
    public List<Notice> unusedByMethod(Job job) {
        return UnusedInputs.byMethod(job, release().supplements());
    }

    /**
     * Returns a warning that names the regions whose reported births or TFRs do not reach their whole's forecast. It
     * covers only regions that are not forecast themselves, and so have no forecast to carry the warning.
     */
    public List<Notice> unusedTotals(List<Job> jobs) {
        // Jobs that are derived from the same region's forecast give the same list of unused data, so only one is
        // asked.
        Set<Job> trees = new HashSet<>();
        return UnusedInputs.totalsOfParts(
                jobs.stream()
                        .map(this::request)
                        .filter(request ->
                                trees.add(new Job(request.specification(), request.fittedByItself(), request.origin())))
                        .flatMap(FitRequest::partsWithUnusedTotals),
                jobs.stream().map(Job::population).collect(Collectors.toSet()));
    }

    /**
     * Returns a warning for the numbers of women, given by the user to {@link #withWomen}, that belong to no known
     * population or that none of the jobs' forecasts uses.
     */
    public List<Notice> unusedWomen(List<Job> jobs) {
        Map<Boolean, List<String>> known = women().keySet().stream()
                .sorted()
                .collect(Collectors.partitioningBy(code -> release().find(code).isPresent()));
        List<String> unknown = known.getOrDefault(false, List.of());
        List<String> named = known.getOrDefault(true, List.of());
        List<Notice> notices = new ArrayList<>();
        if (!unknown.isEmpty()) {
            notices.add(ForecastNotice.WOMEN_OF_UNKNOWN_POPULATIONS.with(String.join(", ", unknown)));
        }
        Set<String> unread = new TreeSet<>(named);
        jobs.forEach(job -> unread.remove(job.population()));
        for (int i = 0; i < jobs.size() && !unread.isEmpty(); i++) {
            request(jobs.get(i)).womenRead().forEach(unread::remove);
        }
        if (!unread.isEmpty()) {
            notices.add(ForecastNotice.WOMEN_OF_OTHER_POPULATIONS.with(String.join(", ", unread)));
        }
        return notices;
    }

    /**
     * Fits and forecasts one job (a method, a population and an origin year). Throws {@link SkippedException} with the
     * reason if the data do not allow it or the result would be impossible, and {@link BadInputException} if the
     * targets that the user set for the forecast cannot be met.
     */
    public Forecast forecast(Job job, int horizon) {
        return forecast(job, horizon, share -> {});
    }

    /**
     * Fits and forecasts one job (a method, a population and an origin year), and tells {@code progress} the share of a
     * slow fit that is done.
     */
    public Forecast forecast(Job job, int horizon, DoubleConsumer progress) {
        Horizons.check(horizon);
        return pipeline.project(fit(job, progress), horizon);
    }

    /**
     * Forecasts the jobs on all cores, and keeps what {@code use} makes of each forecast. A job that is skipped or
     * fails does not stop the others, but bad input does.
     */
    public <T> Batch<T> all(List<Job> jobs, int horizon, Function<Forecast, T> use, DoubleConsumer progress) {
        Horizons.check(horizon);
        return Batch.of(jobs, (job, share) -> one(job, horizon, use, share), progress);
    }

    /** Forecasts one job on the caller's thread, and returns a skip or a failure as a value. */
    public <T> Batch<T> one(Job job, int horizon, Function<Forecast, T> use, DoubleConsumer progress) {
        return Batch.attempt(job, () -> forecast(job, horizon, progress), Forecast::provenance, use, progress);
    }

    /**
     * Fits a job's method to the data, giving all that {@link #project} needs to make the forecast. Throws
     * {@link SkippedException} if the data do not allow a fit.
     */
    public FittedMethod fit(Job job, DoubleConsumer progress) {
        return request(job, progress).plan().fit();
    }

    /**
     * Makes the forecast from a fitted method, without needing the data. The forecast covers at least
     * {@link #DEFAULT_HORIZON} years and reaches the last year for which the user set a target, so that a shorter
     * horizon changes no number.
     */
    public static Forecast project(FittedMethod fit, int horizon) {
        return Pipeline.STANDARD.project(fit, horizon);
    }

    /**
     * Moves an existing fit's forecast to a user's targets (the {@code projection}), and gives the numbers that a new
     * fit with those targets would give. Throws {@link BadInputException} if the targets contradict each other or the
     * births or TFRs already reported.
     */
    public static Forecast preview(FittedMethod fit, Projection projection, int horizon) {
        Forecast forecast = previewDropping(fit, projection, horizon);
        Plausibility.checkAgainstEvidence(forecast);
        return forecast;
    }

    /** Does what {@link #preview} does, but drops a target that the totals rule out, with a warning. */
    public static Forecast previewDropping(FittedMethod fit, Projection projection, int horizon) {
        return project(fit.under(projection), horizon);
    }

    /**
     * Returns the number of forecast years to show when the user names no horizon: the default, or enough to reach both
     * the last year for which the user set a target (such as a TFR for 2050) and the last year that is asked for.
     *
     * @param years calendar years, or cohorts if completed fertility is the only measure; null for all
     */
    public static int horizon(Specification specification, int origin, @Nullable Range years, Set<Measure> measures) {
        return Horizons.shown(specification, origin, years, measures);
    }

    /** Refuses a horizon that is out of range with a {@link BadInputException}. */
    public static void checkHorizon(int horizon) {
        Horizons.check(horizon);
    }

    /**
     * Returns what a scenario (a what-if calculation from a user's assumptions) shares with a job's forecast: the rates
     * of the years already known, and the numbers of women.
     */
    @Internal
    public ScenarioBasis scenarioBasis(Job job, int horizon) {
        Horizons.check(horizon);
        return ScenarioBasis.of(request(job), horizon);
    }

    private FitRequest request(Job job) {
        return request(job, share -> {});
    }

    private FitRequest request(Job job, DoubleConsumer progress) {
        return new FitRequest(pipeline, data, job.specification(), job.population(), job.origin(), progress);
    }
}

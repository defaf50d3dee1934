package org.fertcast.cli;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Batch;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.engine.Origins;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Severity;
import org.fertcast.demography.projection.Plausibility;
import org.fertcast.demography.table.ForecastTable;
import org.jspecify.annotations.Nullable;

/** Plans and runs the jobs of one command. Their skips, failures, notes and warnings go to standard error. */
final class ForecastRun {
    private final ForecastOptions options;
    private final @Nullable Projection projection;
    private final Messages messages;
    private final List<Population> populations;
    private final Forecaster forecaster;

    ForecastRun(
            ForecastOptions options,
            @Nullable Projection projection,
            DataOptions input,
            Release release,
            Messages messages) {
        this.options = options;
        this.projection = projection;
        this.messages = messages;
        populations = projection == null ? input.chosen(release) : input.chosenUnder(release, projection.population());
        forecaster = new Forecaster(
                        release,
                        options.borrowed(messages),
                        new Memo(Runtime.getRuntime().maxMemory() / 4))
                .withWomen(options.women(release, input.places(), populations, messages));
    }

    List<Population> populations() {
        return populations;
    }

    Forecaster forecaster() {
        return forecaster;
    }

    /** Returns the forecast jobs from the origins that were named, or else from each population's last year. */
    List<Job> forecasts(List<Specification> specifications) {
        return jobs(specifications, population -> options.origins(population, 0).stream(), true);
    }

    /**
     * Returns the backtest jobs. Only origins before the last observed year are used, since others cannot be scored.
     */
    List<Job> backtests(List<Specification> specifications) {
        return jobs(
                specifications,
                population -> options.origins(population, Origins.DEFAULT_BACKTESTS).stream()
                        .filter(origin -> origin < population.rates().lastYear()),
                false);
    }

    /** Returns the longest horizon of any of the jobs. */
    int horizon(List<Job> jobs) {
        return jobs.stream().mapToInt(this::horizon).max().orElseGet(options::horizon);
    }

    /**
     * Makes each job's forecast, applies {@code use} to it, and returns the results in the jobs' order. A job that is
     * skipped or fails does not stop the others.
     */
    <R> Stream<R> run(List<Job> jobs, Workers workers, Function<Forecast, R> use) {
        List<Notice> unusedTotals = forecaster.unusedTotals(jobs);
        unusedTotals.forEach(messages::tell);
        return run(jobs, workers, this::horizon, (job, forecast) -> {
            List<Notice> unused = forecaster.unusedByMethod(job);
            unused.forEach(notice -> tell(job, notice));
            ForecastTable.missing(
                            forecast, new ForecastTable.Filter(options.measures(), horizon(job), options.years(), null))
                    .forEach(notice -> tell(job, notice));
            return use.apply(forecast.telling(unused).telling(jobs.size() == 1 ? unusedTotals : List.of()));
        });
    }

    /**
     * Returns the warnings that concern several jobs together, and that {@link #run} puts on none of their forecasts.
     */
    List<Notice> warningsOfSeveral(List<Job> jobs) {
        return jobs.size() == 1 ? List.of() : forecaster.unusedTotals(jobs);
    }

    /**
     * Runs backtests and applies {@code use} to each. The years that the user chose only select what is scored, so they
     * neither lengthen the horizon nor cause a warning of missing years.
     */
    <R> Stream<R> score(List<Job> jobs, Workers workers, Function<Forecast, R> use) {
        return run(jobs, workers, job -> options.horizon(), (job, forecast) -> {
            ForecastTable.missing(forecast, new ForecastTable.Filter(options.measures(), options.horizon(), null, null))
                    .forEach(notice -> tell(job, notice));
            return use.apply(forecast);
        });
    }

    private <R> Stream<R> run(
            List<Job> jobs, Workers workers, ToIntFunction<Job> horizon, BiFunction<Job, Forecast, R> use) {
        return workers.map(jobs, job -> {
                    Batch<R> outcome = forecaster.one(
                            job,
                            horizon.applyAsInt(job),
                            forecast -> use.apply(job, told(job, forecast)),
                            share -> messages.progress("Fitting " + job.method() + " to " + job.population() + " "
                                    + job.origin() + ": " + (int) (100 * share) + "%."));
                    String name = job.specification().name();
                    outcome.skipped()
                            .forEach(skip ->
                                    messages.remark("Skipped", name, job.population(), job.origin(), skip.reason()));
                    outcome.failed()
                            .forEach(failure ->
                                    messages.failure(name, job.population(), job.origin(), failure.reason()));
                    return outcome.results();
                })
                .flatMap(List::stream);
    }

    /**
     * Returns one job's horizon. Each job has its own, so that its numbers do not depend on the command's other jobs.
     */
    private int horizon(Job job) {
        return options.horizon(job.specification(), job.origin());
    }

    private List<Job> jobs(
            List<Specification> specifications, Function<Population, IntStream> origins, boolean current) {
        List<Job> jobs = Job.all(populations, specifications, origins).stream()
                .map(job ->
                        job.with(options.conditions(forecaster.release().get(job.population()), job.origin(), current)
                                .withProjection(projection)))
                .toList();
        forecaster.unusedWomen(jobs).forEach(messages::tell);
        return jobs;
    }

    /**
     * Reports a forecast's notes and warnings to the user, and returns the forecast. Notes on how the numbers of women
     * and the cohorts' fertility were projected are left out if no measure that is shown needs them.
     */
    private Forecast told(Job job, Forecast forecast) {
        Plausibility.checkAgainstEvidence(forecast);
        List<Notice> needless = options.showsBirthsOrCohorts()
                ? List.of()
                : Stream.concat(
                                JumpOff.ofWomen(forecast.jumpOff()).stream(),
                                JumpOff.ofCohorts(forecast.jumpOff()).stream())
                        .toList();
        forecast.provenance().notices().stream()
                .filter(notice -> notice.severity() == Severity.WARNING || !needless.contains(notice))
                .forEach(notice -> tell(job, notice));
        return forecast;
    }

    private void tell(Job job, Notice notice) {
        messages.tell(job.specification().name(), job.population(), job.origin(), notice);
    }
}

package org.fertcast.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.Batch;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.engine.Origins;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.projection.Plausibility;
import org.jspecify.annotations.Nullable;

/** The jobs of one command on the data that it read. Their skips, failures, notes and warnings go to standard error. */
final class ForecastRun {
    private final ForecastOptions options;
    private final @Nullable Projection projection;
    private final Messages messages;
    private final List<Population> populations;
    private final Map<String, Surface> women;
    private final Fitting fitting;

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
        Hierarchy hierarchy = release.supplements().hierarchy();
        women = options.women(populations.stream()
                .map(population ->
                        release.find(hierarchy.top(population.code())).orElse(population))
                .distinct()
                .toList());
        fitting = new Fitting(
                release.with(release.supplements().withWomen(women)),
                options.borrowed(messages),
                new Memo(Runtime.getRuntime().maxMemory() / 4));
    }

    List<Population> populations() {
        return populations;
    }

    Fitting fitting() {
        return fitting;
    }

    /** From the origins named, or else from each population's last year. */
    List<Job> forecasts(List<Specification> specifications) {
        return jobs(specifications, population -> options.origins(population, 0).stream(), true);
    }

    /** Only an origin before the last observation has anything to score. */
    List<Job> backtests(List<Specification> specifications) {
        return jobs(
                specifications,
                population -> options.origins(population, Origins.DEFAULT_BACKTESTS).stream()
                        .filter(origin -> origin < population.rates().lastYear()),
                false);
    }

    /** The years ahead to show: as asked, or else up to the last target too. */
    int horizon(List<Job> jobs) {
        return options.horizon(
                projection == null
                        ? 0
                        : jobs.stream()
                                .mapToInt(job -> projection.lastYear() - job.origin())
                                .max()
                                .orElse(0));
    }

    /** What {@code use} makes of each forecast, in the jobs' order. A skip or failure does not stop the others. */
    <R> Stream<R> run(List<Job> jobs, Workers workers, Function<Forecast, R> use) {
        int horizon = horizon(jobs);
        return workers.map(jobs, job -> {
                    Batch<R> outcome = Batch.one(
                            fitting,
                            job,
                            fitted -> use.apply(project(job, fitted, horizon)),
                            share -> messages.progress("Fitting " + job.method() + " to " + job.population() + " "
                                    + job.origin() + ": " + (int) (100 * share) + "%."));
                    outcome.skipped().forEach(skip -> remark("Skipped", job, skip.reason()));
                    outcome.failed()
                            .forEach(failure -> messages.failure(
                                    job.specification().name(), job.population(), job.origin(), failure.reason()));
                    return outcome.results();
                })
                .flatMap(List::stream);
    }

    private List<Job> jobs(
            List<Specification> specifications, Function<Population, IntStream> origins, boolean current) {
        return Job.all(populations, specifications, origins).stream()
                .map(job -> job.with(options.conditions(fitting.release().get(job.population()), job.origin(), current)
                        .withProjection(projection)))
                .toList();
    }

    private Forecast project(Job job, FittedMethod fitted, int horizon) {
        Plausibility.checkAgainstEvidence(fitted);
        Release release = fitting.release();
        if (!women.isEmpty()
                && !release.supplements().hierarchy().isEmpty()
                && job.origin() != release.get(job.population()).lastYear()) {
            throw new BadInputException("With regions, --women serves only a forecast from the last year: from "
                    + job.origin() + " the parts would not add up.");
        }
        Forecast forecast = Projector.project(fitted, horizon, women.get(job.population()));
        Provenance told = options.showsBirthsOrCohorts() ? forecast.provenance() : fitted.provenance();
        told.notes().forEach(note -> remark("Note", job, note));
        options.measures().stream()
                .sorted()
                .flatMap(measure -> forecast.whyMissing(measure).stream())
                .forEach(why -> remark("Note", job, why));
        Optional.ofNullable(forecast.provenance().warning()).ifPresent(warning -> remark("Warning", job, warning));
        return forecast;
    }

    private void remark(String kind, Job job, String text) {
        messages.remark(kind, job.specification().name(), job.population(), job.origin(), text);
    }
}

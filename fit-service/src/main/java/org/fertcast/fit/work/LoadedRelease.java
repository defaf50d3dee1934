package org.fertcast.fit.work;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.model.FitSeries;
import org.fertcast.demography.model.Models;
import org.fertcast.demography.model.ScheduleModel;
import org.fertcast.events.Event;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.events.MethodFitted;
import org.fertcast.events.Recipe;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.SchedulesFitted;
import org.fertcast.support.UnavailableException;
import org.jspecify.annotations.Nullable;

/**
 * A data release that is loaded into memory. It builds the event that requests a job on these data, including the job's
 * id, and it computes a requested job's result.
 */
public final class LoadedRelease {
    /**
     * A data release with more populations than this counts as large. In a small release, jobs that need the same
     * estimates learnt from all populations go to one replica; in a large one they are spread over the replicas.
     */
    public static final int LARGE = 500;

    private final String release;
    private final @Nullable String borrowed;
    private final Forecaster forecaster;
    private final Map<Specification, ScheduleModel.Fitter> fitters = new ConcurrentHashMap<>();
    private final String allHashes;

    LoadedRelease(ReleasePublished manifest, @Nullable String borrowed, Forecaster forecaster) {
        this.release = manifest.id();
        this.borrowed = borrowed;
        this.forecaster = forecaster;
        Digest digest = new Digest();
        manifest.populations().forEach(entry -> digest.add(entry.hash()));
        this.allHashes = digest.hex();
    }

    public Release release() {
        return forecaster.release();
    }

    public Forecaster forecaster() {
        return forecaster;
    }

    public JobRequested request(Job job, int horizon) {
        String id = new Digest().add(forecaster.id(job)).add(horizon).hex();
        JobKind kind = job.origin() == release().get(job.population()).lastYear() ? JobKind.CURRENT : JobKind.BACKTEST;
        return new JobRequested(
                id,
                1,
                kind,
                release,
                borrowed,
                job.population(),
                Recipe.of(job.specification()),
                job.origin(),
                horizon,
                kind.version(job.method()),
                release().populations().size() > LARGE);
    }

    public JobRequested schedulesJob(Specification specification, Population population) {
        ScheduleModel model = Models.get(specification.method());
        Digest digest = specification
                .addTo(new Digest().add("schedules").add(model.version()))
                .add(population.hash());
        if (model.isRelational()) {
            digest.add(allHashes);
        }
        return new JobRequested(
                digest.hex(),
                1,
                JobKind.SCHEDULES,
                release,
                null,
                population.code(),
                Recipe.of(specification),
                population.lastYear(),
                0,
                JobKind.SCHEDULES.version(model.id()));
    }

    /**
     * Runs a job, and returns the event with its result. Throws {@link SkippedException} if the data do not allow the
     * job.
     */
    Event perform(JobRequested job, DoubleConsumer progress) {
        UnavailableException.requireVersion(
                job.recipe().id(),
                job.version(),
                job.kind().version(job.recipe().id()));
        Specification specification = job.recipe().toSpecification();
        Population population = release().get(job.population());
        boolean schedules = job.kind() == JobKind.SCHEDULES;
        return schedules
                ? SchedulesFitted.of(job, fitSchedules(specification, population))
                : MethodFitted.of(
                        job, forecaster.fit(new Job(specification, job.population(), job.origin()), progress));
    }

    private FitSeries fitSchedules(Specification specification, Population whole) {
        Range ages = specification.ages();
        Population population = whole.within(null, ages);
        if (population == null) {
            throw new SkippedException(whole.code() + " has no rates at ages " + ages + ".");
        }
        ScheduleModel.Fitter fitter = fitters.computeIfAbsent(
                specification,
                key -> Models.get(key.method())
                        .prepare(
                                new Release(release().populations().stream()
                                        .map(one -> one.within(null, ages))
                                        .filter(Objects::nonNull)
                                        .toList()),
                                key.settings()));
        FitSeries series = FitSeries.of(fitter, specification.settings(), population, null);
        if (series.fits().isEmpty()) {
            throw new SkippedException(
                    series.skipped().values().stream().findFirst().orElse("There is no schedule to fit."));
        }
        return series;
    }
}

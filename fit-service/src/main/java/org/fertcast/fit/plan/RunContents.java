package org.fertcast.fit.plan;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.engine.Origins;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.events.ProjectionJson;
import org.fertcast.events.ProjectionSaved;
import org.fertcast.events.RunPlanned;
import org.fertcast.fit.work.LoadedRelease;
import org.jspecify.annotations.Nullable;

/** Lists the jobs that the settings call for in one release's run, one population at a time. */
final class RunContents {
    private final RunSettings settings;
    private final RunSettings.Scope scope;
    private final LoadedRelease loaded;
    private final Map<ProjectionSaved, Specification> projections = new LinkedHashMap<>();

    RunContents(RunSettings settings, LoadedRelease loaded, List<ProjectionSaved> projections) {
        this.settings = settings;
        this.loaded = loaded;
        scope = settings.scope(loaded.release().populations().size());
        projections.forEach(
                saved -> this.projections.put(saved, settings.projection(ProjectionJson.parse(saved.definition()))));
    }

    List<Population> populations() {
        return loaded.release().populations();
    }

    @Nullable
    String note() {
        Territory territory = loaded.release().supplements().territory();
        String note = Stream.concat(
                        Stream.ofNullable(scope.note()),
                        projections.keySet().stream()
                                .flatMap(saved -> territory.whereIs(saved.population()).stream()
                                        .map(where -> "The projection '" + saved.name() + "' is not made. " + where)))
                .collect(Collectors.joining(" "));
        return note.isEmpty() ? null : note;
    }

    List<PlannedJob> all(Population population) {
        List<PlannedJob> jobs = new ArrayList<>(projections(population));
        Job.all(List.of(population), scope.methods(), one -> Origins.of(one, scope.backtests()).stream())
                .forEach(job -> jobs.addAll(forecasts(job)));
        Job.all(List.of(population), settings.slowMethods(population.code(), scope), one -> Origins.of(one, 0).stream())
                .forEach(job -> jobs.addAll(forecasts(job)));
        scope.models()
                .forEach(model -> jobs.add(new PlannedJob(
                        loaded.schedulesJob(model, population), model.method(), null, null, null, null)));
        return jobs;
    }

    /**
     * Returns the jobs to plan for one forecast: first a job that uses data from after the origin (such as monthly
     * births), if there are any to use, and then the job without them.
     */
    List<PlannedJob> forecasts(Job job) {
        PlannedJob plain = plan(job, null);
        Evidence evidence = plain.request().kind() == JobKind.CURRENT ? Evidence.ALL : settings.backtestEvidence();
        if (evidence.equals(Evidence.NONE)) {
            return List.of(plain);
        }
        PlannedJob informed = plan(job.with(job.specification().conditions().with(evidence)), null);
        return informed.request().id().equals(plain.request().id()) ? List.of(plain) : List.of(informed, plain);
    }

    /**
     * Returns a population's jobs for the saved projections (named sets of a user's targets, such as a TFR in 2050)
     * that are set for it or for a larger region that contains it.
     */
    List<PlannedJob> projections(Population population) {
        List<String> wholes = loaded.release().supplements().hierarchy().ancestors(population.code());
        return projections.entrySet().stream()
                .filter(entry -> entry.getKey().population().equals(population.code())
                        || wholes.contains(entry.getKey().population()))
                .map(entry -> plan(
                        new Job(entry.getValue(), population.code(), population.lastYear()),
                        entry.getKey().version()))
                .toList();
    }

    private PlannedJob plan(Job job, @Nullable Integer projection) {
        JobRequested request = loaded.request(job, settings.horizon());
        Specification specification = job.specification();
        Evidence evidence = specification.conditions().evidence();
        boolean plain = evidence.equals(Evidence.NONE);
        return new PlannedJob(
                request,
                specification.name(),
                plain ? null : evidence.toString(),
                plain ? null : through(job),
                projection,
                request.kind() == JobKind.CURRENT ? inputs(job) : null);
    }

    private @Nullable String through(Job job) {
        return loaded.forecaster().evidenceThrough(job).map(YearMonth::toString).orElse(null);
    }

    private RunPlanned.Inputs inputs(Job job) {
        Fitting.Inputs inputs = loaded.forecaster().inputs(job);
        return new RunPlanned.Inputs(inputs.rates(), inputs.totals(), inputs.others(), inputs.version());
    }
}

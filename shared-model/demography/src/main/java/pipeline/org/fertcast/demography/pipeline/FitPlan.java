package org.fertcast.demography.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.Specification;

/**
 * The work needed to fit one method to one population at one origin year, as a list of steps collected in one pass over
 * the pipeline's stages. The hash that identifies the fit and the fit itself both come from these steps, so the hash
 * always describes what is fitted.
 */
public final class FitPlan {
    private final Pipeline pipeline;
    private final FitRequest request;
    private final List<Step> steps = new ArrayList<>();
    private final String id;

    FitPlan(Pipeline pipeline, FitRequest request) {
        this.pipeline = pipeline;
        this.request = request;
        Digest digest = settings().add(request.code()).add(request.origin());
        for (Stage stage : pipeline.stages()) {
            stage.plan(request).ifPresent(step -> {
                steps.add(step);
                digest.add(stage.name()).add(stage.version()).add(step.reads().size());
                step.reads().forEach(read -> digest.add(read.source().name()).add(read.hash()));
            });
        }
        id = digest.hex();
    }

    /** Returns the hash of everything that the result depends on, except the horizon. Equal ids mean equal results. */
    public String id() {
        return id;
    }

    /**
     * Returns the hash of the job's inputs of one kind, such as its own data. The hash of the yearly or monthly totals
     * is empty if the job uses none. The hashes are combined as version 2 of Fertcast stored them, so that an upgrade
     * is not mistaken for a change in the data.
     */
    public String hash(Step.Source source) {
        List<Step.Read> reads = steps.stream()
                .flatMap(step -> step.reads().stream())
                .filter(read -> read.source() == source)
                .toList();
        if (source == Step.Source.TOTALS && reads.size() < 2) {
            return reads.isEmpty() ? "" : reads.get(0).hash();
        }
        Digest digest = new Digest();
        reads.forEach(read -> read.addTo(digest));
        return (source == Step.Source.OTHERS && reads.size() == 1 ? digest.add("") : digest).hex();
    }

    /**
     * Returns the hash of the algorithms' versions and the settings. It includes the pipeline's stages that have no
     * work in this job, so that new data which give a stage work, such as monthly births, do not look like a new
     * version.
     */
    public String versionHash() {
        return settings().add(pipeline.version()).hex();
    }

    /**
     * Fits the forecast by running each pipeline stage's planned step in order. Throws {@link SkippedException} with
     * the reason if the data do not allow the fit.
     */
    public FittedMethod fit() {
        pipeline.stages().forEach(stage -> stage.check(request));
        History history = request.history();
        FittedMethod fit = new FittedMethod(
                new Provenance(
                        history.code(),
                        request.origin(),
                        request.specification(),
                        request.method().version(),
                        history.rates().years(),
                        List.of()),
                history.rates().ages().range(),
                history.population().definition(),
                Parameters.NONE,
                Parameters.NONE);
        for (Step step : steps) {
            fit = step.fit().apply(fit);
        }
        return fit;
    }

    private Digest settings() {
        Specification specification = request.specification();
        return specification
                .addTo(new Digest().add(Pipeline.VERSION).add(request.method().version()))
                .add(specification.conditions().migration().id());
    }
}

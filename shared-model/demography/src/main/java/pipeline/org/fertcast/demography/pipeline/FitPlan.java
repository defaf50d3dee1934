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

/** The steps of one job, found in one walk over the stages. Its id and its fit both come from them, so they cannot drift apart. */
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

    /** The hash of all that the result depends on, but the horizon. Equal ids mean equal results. */
    public String id() {
        return id;
    }

    /**
     * Returns the hash of the inputs of one kind; for totals it is empty if there are none. The hashes are laid out as
     * Fertcast 2 stored them, so that an upgrade is not taken for a change in the data.
     */
    public String hash(Step.Source source) {
        List<String> hashes = steps.stream()
                .flatMap(step -> step.reads().stream())
                .filter(read -> read.source() == source)
                .map(Step.Read::hash)
                .toList();
        if (source == Step.Source.TOTALS && hashes.size() < 2) {
            return String.join("", hashes);
        }
        Digest digest = new Digest();
        hashes.forEach(digest::add);
        return (source == Step.Source.OTHERS && hashes.size() == 1 ? digest.add("") : digest).hex();
    }

    /** Returns the hash of the algorithms and settings. It covers every stage, so new totals do not look like a new version. */
    public String versionHash() {
        return settings().add(pipeline.version()).hex();
    }

    /** Runs the steps. Throws {@link SkippedException} with the reason if the data do not allow the fit. */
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

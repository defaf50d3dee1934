package org.fertcast.demography.pipeline;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;

/**
 * The stages of a forecast, in order. Every forecast goes through them twice: once with the data, which gives its id and
 * its fit, and once from the fit alone, which gives its numbers. In a running system Kafka lies between the two. A part's
 * whole goes through all the stages before the part does. Safe for many threads.
 */
public final class Pipeline {
    /** Raise it whenever code that all stages share changes the numbers: cutting, filling, or the drawing of bands. */
    public static final int VERSION = 4;

    /** The stages of every forecast. To add a stage, write its class and put it in this list. */
    public static final Pipeline STANDARD = new Pipeline(List.of(
            new DataStage(), // Cuts the data at the origin, and warns of those that look wrong.
            new RatesStage(), // Fits the method to a population that is forecast by itself.
            new PartsStage(), // Makes a part a share of its whole's finished forecast.
            new PeopleStage(), // Finds the women: given, projected, or that share.
            new EvidenceStage(), // Conditions on totals and other populations after the origin.
            new LimitsStage(), // Skips an impossible forecast, and rescales paths that stray.
            new TargetsStage(), // Moves the paths to the user's targets.
            new VerifyStage())); // Checks the result before it is described. It changes no number.

    /** The stages that find a population's own women, for a scenario that needs no forecast. */
    static final Pipeline WOMEN_ONLY = new Pipeline(List.of(new DataStage(), new PeopleStage()));

    private final List<Stage> stages;

    /** Thousands of parts need the same finished whole. No result depends on what is kept here. */
    private final Cache<WholeKey, Forecast> wholes = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(32)
            .softValues()
            .build();

    private record WholeKey(FittedMethod fit, int horizon) {}

    public Pipeline(List<Stage> stages) {
        this.stages = List.copyOf(stages);
    }

    public List<Stage> stages() {
        return stages;
    }

    /** A number that rises whenever {@link #VERSION} or a stage's version does, and when a stage is added. */
    public int version() {
        return VERSION + stages.stream().mapToInt(Stage::version).sum();
    }

    /**
     * Turns a fit into a forecast that reaches at least as far as {@link Horizons#projected} says. Throws {@link
     * SkippedException} if the result would be impossible, and {@link BadInputException} if its targets cannot be met.
     */
    public Forecast project(FittedMethod fit, int horizon) {
        return draft(fit, horizon).forecast();
    }

    /** Runs the stages on a fit, and returns what they leave. Its bands are computed only if a stage or the caller asks. */
    public ForecastDraft draft(FittedMethod fit, int horizon) {
        ForecastDraft draft = new ForecastDraft(this, fit, Horizons.projected(fit.provenance(), horizon));
        stages.forEach(stage -> stage.project(draft));
        return draft;
    }

    /** Projects a whole for its parts, or returns the forecast that an earlier part asked for. */
    Forecast projectWhole(FittedMethod fit, int horizon) {
        WholeKey key = new WholeKey(fit, horizon);
        // A whole can be a part itself, and the cache's own loading must not nest.
        Forecast whole = wholes.getIfPresent(key);
        if (whole == null) {
            whole = project(fit, horizon);
            wholes.put(key, whole);
        }
        return whole;
    }
}

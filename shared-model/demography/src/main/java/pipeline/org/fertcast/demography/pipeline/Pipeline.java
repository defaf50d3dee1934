package org.fertcast.demography.pipeline;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;

/**
 * The ordered steps, called stages, that make a forecast. Every forecast goes through them twice: once with the data,
 * which gives its fit and the hash that identifies it, and once from the fit alone, which gives its numbers. In a
 * running system Kafka carries the fit between the two. A region goes through all the stages before any of its
 * sub-regions does. It is thread-safe.
 */
public final class Pipeline {
    /**
     * The version of the code that all stages share: cutting the data, filling gaps and computing bands. Raise it
     * whenever that code changes the numbers.
     */
    public static final int VERSION = 5;

    /** The stages of every forecast. To add a stage, write its class and put it in this list. */
    public static final Pipeline STANDARD = new Pipeline(List.of(
            // Reports what was filled in or left out, and warns of data that look wrong.
            new DataStage(),
            // Fits the method to a population that is forecast by itself.
            new RatesStage(),
            // Forecasts a sub-region as a share of the finished forecast of the region above it.
            new PartsStage(),
            // Chooses the future numbers of women: the user's, projected ones, or a share of a larger region's.
            new PeopleStage(),
            // Conditions on data after the origin: the population's totals of births or TFR, and others' TFRs.
            new EvidenceStage(),
            // Gives an HFD population that is the sum of others the point forecast of those together.
            new OverlapStage(),
            // Skips an impossible forecast, and rescales paths whose median strays from the point forecast.
            new LimitsStage(),
            // Moves the simulated paths to the user's targets, such as a TFR for 2050.
            new TargetsStage(),
            // Checks the finished forecast and adds the last notices. It changes no number.
            new VerifyStage()));

    /**
     * The stages that check a population's data and find its future numbers of women, for callers that need no forecast
     * of its rates.
     */
    static final Pipeline WITHOUT_RATES = new Pipeline(List.of(new DataStage(), new PeopleStage()));

    /** The stages that give a population's own distribution, for the forecast of another that overlaps with it. */
    static final Pipeline BY_ITSELF =
            new Pipeline(List.of(new DataStage(), new RatesStage(), new PeopleStage(), new EvidenceStage()));

    private final List<Stage> stages;

    /**
     * A cache of the finished forecasts of regions, since thousands of sub-regions can be derived from the same one. No
     * result depends on what is cached.
     */
    private final Cache<WholeKey, Forecast> wholes = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(128)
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
     * Turns a fit into a forecast of {@code horizon} years, or more if the default horizon or the user's last target
     * year lies further ahead. Throws {@link SkippedException} if the result would be impossible, and {@link
     * BadInputException} if the user's targets cannot be met.
     */
    public Forecast project(FittedMethod fit, int horizon) {
        return draft(fit, horizon).forecast();
    }

    /**
     * Builds a forecast from a fit by running every stage's {@link Stage#project}, and returns it as a draft, whose
     * prediction intervals are computed only if a stage or the caller asks for them.
     */
    public ForecastDraft draft(FittedMethod fit, int horizon) {
        ForecastDraft draft = new ForecastDraft(this, fit, Horizons.projected(fit.provenance(), horizon));
        stages.forEach(stage -> stage.project(draft));
        return draft;
    }

    /**
     * Returns the finished forecast of a region, from which its sub-regions' forecasts are derived. It comes from the
     * cache if an earlier sub-region asked for it.
     */
    Forecast projectWhole(FittedMethod fit, int horizon) {
        WholeKey key = new WholeKey(fit, horizon);
        // The cache's own loader is not used: forecasting a region can need the forecast of a still larger one, and
        // Caffeine forbids nested loads.
        Forecast whole = wholes.getIfPresent(key);
        if (whole == null) {
            whole = project(fit, horizon);
            wholes.put(key, whole);
        }
        return whole;
    }
}

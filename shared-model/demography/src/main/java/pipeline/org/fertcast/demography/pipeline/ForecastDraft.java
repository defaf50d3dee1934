package org.fertcast.demography.pipeline;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.notice.Notice;
import org.jspecify.annotations.Nullable;

/** An unfinished forecast, which each stage may change in turn. An instance is not thread-safe. */
public final class ForecastDraft {
    private final Pipeline pipeline;
    private final int horizon;
    private FittedMethod fit;
    private @Nullable PredictiveDistribution distribution;
    private @Nullable Forecast whole;

    /**
     * The bands of the summary measures, or null until they are asked for. They are costly to compute, so they are
     * cached until the distribution changes.
     */
    private @Nullable Parameters summaries;

    ForecastDraft(Pipeline pipeline, FittedMethod fit, int horizon) {
        this.pipeline = pipeline;
        this.fit = fit;
        this.horizon = horizon;
    }

    /**
     * Returns the fit as the pipeline's stages so far have left it, with its notices and its jump-off (the data kept
     * beside the parameters, such as the numbers of women).
     */
    public FittedMethod fit() {
        return fit;
    }

    /** The years and ages to forecast, in the data's age definition. */
    public Frame frame() {
        return new Frame(fit.provenance().origin(), horizon, fit.ages(), fit.definition());
    }

    /**
     * Returns the predictive distribution of rates as the pipeline's stages so far have left it. It exists once the
     * stages named "rates" and "parts", one of which creates it, have run.
     */
    public PredictiveDistribution distribution() {
        return Objects.requireNonNull(distribution, "No stage has made a distribution yet");
    }

    /** Returns the forecast as it stands, with its bands. */
    public Forecast forecast() {
        if (summaries == null) {
            summaries = Forecast.of(fit.provenance(), fit.definition(), distribution(), fit.jumpOff())
                    .totals();
        }
        return new Forecast(fit.provenance(), fit.definition(), distribution(), fit.jumpOff(), summaries);
    }

    /** Returns the forecast as it stands, without the bands of its totals. */
    Forecast bare() {
        return Forecast.bare(fit.provenance(), fit.definition(), distribution(), fit.jumpOff());
    }

    /**
     * Returns the finished forecast of the larger region from which this sub-region's forecast is made; empty for a
     * population that is forecast by itself.
     */
    public Optional<Forecast> whole() {
        return Optional.ofNullable(whole);
    }

    public void setDistribution(PredictiveDistribution other) {
        distribution = other;
        summaries = null;
    }

    /** Adds a notice, unless the forecast has it already. */
    public void tell(Notice notice) {
        fit = fit.telling(List.of(notice));
    }

    /**
     * Makes a forecast from the same fit for another horizon, running only the pipeline's stages that come before the
     * given stage.
     */
    Forecast upTo(Stage stage, int years) {
        ForecastDraft other = new ForecastDraft(pipeline, fit, years);
        pipeline.stages().subList(0, pipeline.stages().indexOf(stage)).forEach(earlier -> earlier.project(other));
        return other.forecast();
    }

    /** Takes the distribution of another forecast together with its bands. */
    void setNumbers(Forecast other) {
        distribution = other.distribution();
        summaries = other.totals();
    }

    /**
     * Replaces the jump-off (the data kept beside the fit's parameters). The cached prediction intervals are kept, so
     * the new jump-off must hold the same numbers of women.
     */
    void setJumpOff(Parameters other) {
        fit = fit.withJumpOff(other);
    }

    void setWhole(Forecast finished) {
        whole = finished;
    }

    Pipeline pipeline() {
        return pipeline;
    }
}

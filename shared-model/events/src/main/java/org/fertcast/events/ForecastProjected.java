package org.fertcast.events;

import java.util.Objects;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.forecast.Distributions;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.PredictiveDistribution;

/**
 * Carries a finished forecast: its predictive distribution in compact form, and the prediction intervals of summary
 * measures such as the TFR. Sample paths are not sent, since they can be drawn again from the seed.
 */
public record ForecastProjected(String job, int attempt, Label label, Packed data) implements Event {
    public ForecastProjected {
        Objects.requireNonNull(job, "job");
        Objects.requireNonNull(label, "label");
        Objects.requireNonNull(data, "data");
    }

    public static ForecastProjected of(String job, int attempt, Forecast forecast) {
        PredictiveDistribution distribution = forecast.distribution();
        Frame frame = distribution.frame();
        Parameters data = Parameters.builder()
                .put("definition", forecast.definition().name())
                .put("family", distribution.family())
                .put("frame.horizon", frame.horizon())
                .put("frame.ages", frame.ages().toString())
                .put("frame.definition", frame.definition().name())
                .part("distribution", distribution.parameters())
                .part("jumpOff", forecast.jumpOff())
                .part("totals", forecast.totals())
                .build();
        return new ForecastProjected(job, attempt, Label.of(forecast.provenance()), Packed.inTransit(data));
    }

    public static Forecast toForecast(Label label, Packed data) {
        return toForecast(label, data.unpack());
    }

    /**
     * Rebuilds a forecast from an event's label (the forecast's population, origin and method) and from its data, which
     * the caller has already unpacked.
     */
    public static Forecast toForecast(Label label, Parameters in) {
        Frame frame = new Frame(
                label.origin(),
                in.integer("frame.horizon"),
                Range.parse(in.text("frame.ages")),
                AgeDefinition.valueOf(in.text("frame.definition")));
        return new Forecast(
                label.toProvenance(),
                AgeDefinition.valueOf(in.text("definition")),
                Distributions.read(in.text("family"), frame, in.part("distribution")),
                in.part("jumpOff"),
                in.part("totals"));
    }

    @Override
    public String topic() {
        return Topics.FORECASTS;
    }

    @Override
    public String key() {
        return job;
    }
}

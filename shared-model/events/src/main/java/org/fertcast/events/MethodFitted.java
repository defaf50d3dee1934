package org.fertcast.events;

import java.util.Objects;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.forecast.FittedMethod;

/**
 * Carries a method's fitted parameters for one population and origin, from which the forecast service makes the
 * forecast.
 */
public record MethodFitted(String job, int attempt, JobKind kind, int horizon, int version, Label label, Packed data)
        implements Event {
    public MethodFitted {
        Objects.requireNonNull(job, "job");
        Objects.requireNonNull(label, "label");
        Objects.requireNonNull(data, "data");
    }

    public static MethodFitted of(JobRequested job, FittedMethod fit) {
        Parameters data = Parameters.builder()
                .put("ages", fit.ages().toString())
                .put("definition", fit.definition().name())
                .part("parameters", fit.parameters())
                .part("jumpOff", fit.jumpOff())
                .build();
        return new MethodFitted(
                job.id(),
                job.attempt(),
                job.kind(),
                job.horizon(),
                job.version(),
                Label.of(fit.provenance()),
                job.kind() == JobKind.BACKTEST ? Packed.inTransit(data) : Packed.of(data));
    }

    public static FittedMethod toFit(Label label, Packed data) {
        Parameters in = data.unpack();
        return new FittedMethod(
                label.toProvenance(),
                Range.parse(in.text("ages")),
                AgeDefinition.valueOf(in.text("definition")),
                in.part("parameters"),
                in.part("jumpOff"));
    }

    @Override
    public String topic() {
        return Topics.FITS;
    }

    @Override
    public String key() {
        return job;
    }
}

package org.fertcast.demography.pipeline;

import java.util.List;
import java.util.function.UnaryOperator;
import org.fertcast.demography.forecast.FittedMethod;

/**
 * What one stage does for one job. Everything that the step or the stage's projection uses must be among its reads or in
 * the job's specification, since the job's id is made from those.
 *
 * @param fit takes the fit as the earlier stages left it, and returns it with this stage's additions
 */
public record Step(List<Read> reads, UnaryOperator<FittedMethod> fit) {
    /** What kind of input a hash is of. A running system tells by this why a forecast moved. */
    public enum Source {
        /** The population's own rates and women. */
        OWN_DATA,
        /** Yearly or monthly totals after the origin. */
        TOTALS,
        /** The data of other populations. */
        OTHERS,
        /** The user's assumptions, such as targets. */
        ASSUMPTIONS
    }

    /** The hash of one input. */
    public record Read(Source source, String hash) {}

    public Step {
        reads = reads.stream().filter(read -> !read.hash().isEmpty()).toList();
    }

    /** Returns the step of a stage that adds nothing to the fit, and works only when the fit is projected. */
    public static Step whenProjected(Read... reads) {
        return new Step(List.of(reads), UnaryOperator.identity());
    }
}

package org.fertcast.demography.pipeline;

import java.util.List;
import java.util.function.UnaryOperator;
import org.fertcast.demography.forecast.FittedMethod;

/**
 * What one stage does for one job. Every input of the step, and of the stage's {@link Stage#project}, must be among the
 * reads or in the job's specification, since the job's id is the hash of those two.
 *
 * @param reads the hashes of the inputs; empty hashes are dropped
 * @param fit takes the fit as the earlier stages left it, and returns it with this stage's additions
 */
public record Step(List<Read> reads, UnaryOperator<FittedMethod> fit) {
    /**
     * The kind of input that a hash covers. The services compare the hashes of each kind to explain why a forecast
     * changed.
     */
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

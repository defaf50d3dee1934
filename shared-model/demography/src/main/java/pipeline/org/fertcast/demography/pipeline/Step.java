package org.fertcast.demography.pipeline;

import java.util.List;
import java.util.function.UnaryOperator;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.FittedMethod;
import org.jspecify.annotations.Nullable;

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

    /**
     * One input of a step.
     *
     * @param hash the input's hash; empty if there is no such input
     * @param values the table that was hashed; null for any other input
     */
    public record Read(Source source, String hash, @Nullable Surface values) {
        public Read(Source source, String hash) {
            this(source, hash, null);
        }

        /**
         * Returns the record that a step reads a table by year and age, with the table's hash. The hash is empty for
         * null.
         */
        public static Read of(Source source, @Nullable Surface values) {
            return new Read(
                    source, values == null ? "" : values.addTo(new Digest()).hex(), values);
        }

        /**
         * Adds this input to a digest. A table is added by its values, to match the hashes that are already stored for
         * jobs, and any other input by its hash.
         */
        Digest addTo(Digest digest) {
            return values == null ? digest.add(hash) : values.addTo(digest);
        }
    }

    public Step {
        reads = reads.stream().filter(read -> !read.hash().isEmpty()).toList();
    }

    /**
     * Returns the step of a stage that adds nothing to the fit, and works only when the fit is turned into a forecast.
     * It still puts the stage's name and version into the hash that identifies the job.
     */
    public static Step whenProjected(Read... reads) {
        return new Step(List.of(reads), UnaryOperator.identity());
    }
}

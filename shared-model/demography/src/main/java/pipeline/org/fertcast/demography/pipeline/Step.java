package org.fertcast.demography.pipeline;

import java.util.List;
import java.util.function.UnaryOperator;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.FittedMethod;
import org.jspecify.annotations.Nullable;

/**
 * The work that one {@link Stage} of the pipeline does for one forecasting job. Every input of that work, and of the
 * stage's {@link Stage#project}, must be in {@code reads} or in the job's specification, since the job's id, under
 * which its result is stored, is the hash of those two.
 *
 * @param reads the hashes of the inputs; empty hashes are dropped
 * @param fit takes the fit as the earlier stages left it, and returns it with this stage's additions
 */
public record Step(List<Read> reads, UnaryOperator<FittedMethod> fit) {
    /**
     * The kinds of input to a forecast. The services compare the hashes of the inputs of each kind, to tell the user
     * why a forecast changed.
     */
    public enum Source {
        /** The fertility rates and numbers of women of the population being forecast. */
        OWN_DATA,
        /** Yearly or monthly totals of births or TFR that were observed after the origin. */
        TOTALS,
        /** The data of populations other than the one being forecast. */
        OTHERS,
        /** What the user assumes about the population's future, such as a target TFR for 2050. */
        ASSUMPTIONS
    }

    /**
     * One input that a stage of the pipeline uses for a forecast, identified by its hash.
     *
     * @param hash the input's hash; empty if there is no such input
     * @param values the table that was hashed; null for any other input
     */
    public record Read(Source source, String hash, @Nullable Surface values) {
        public Read(Source source, String hash) {
            this(source, hash, null);
        }

        /**
         * Describes an input to a forecast that is a table by year and age, and hashes it. The hash is empty if
         * {@code values} is null.
         */
        public static Read of(Source source, @Nullable Surface values) {
            return new Read(
                    source, values == null ? "" : values.addTo(new Digest()).hex(), values);
        }

        /**
         * Adds this input to the hash that identifies a forecasting job. A table by year and age is added by its
         * values, so that the ids of jobs already stored stay valid. Any other input is added by its own hash.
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

package org.fertcast.ingest.release;

import java.util.Map;
import java.util.Objects;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The sender's choices of how an upload is taken in.
 *
 * @param merge null for the rule that the dataset remembers
 * @param hold whether a doubtful upload waits for a confirmation
 */
public record UpdateRules(@Nullable MergeRule merge, boolean hold) {
    public static final UpdateRules DEFAULT = new UpdateRules(null, false);

    /** Removes {@code merge} and {@code hold} from a form's fields or a source's options, and reads them. */
    public static UpdateRules take(Map<String, String> options, boolean holdByDefault) {
        String hold = Objects.requireNonNullElse(options.remove("hold"), "").strip();
        return new UpdateRules(
                MergeRule.parse(options.remove("merge")),
                switch (hold) {
                    case "" -> holdByDefault;
                    case "doubtful" -> true;
                    case "never" -> false;
                    default -> throw new BadInputException("hold is 'doubtful' or 'never', not '" + hold + "'.");
                });
    }
}

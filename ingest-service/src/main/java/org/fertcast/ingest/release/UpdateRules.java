package org.fertcast.ingest.release;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.jspecify.annotations.Nullable;

/**
 * The sender's choices of how an upload is taken in.
 *
 * @param merge null for the rule that the dataset remembers
 * @param hold whether a doubtful upload waits for a confirmation
 * @param source who sends the upload unattended; null if a user sends it on purpose
 */
public record UpdateRules(
        @Nullable MergeRule merge, boolean hold, @Nullable Sender source) {
    public static final UpdateRules DEFAULT = new UpdateRules(null, false);

    /**
     * A sender that may offer the same values again and again.
     *
     * @param files the names of the files, if the sender has many that change apart, as a folder has; otherwise empty
     */
    public record Sender(String name, List<String> files) {
        /** Returns a key for each of the files, which may come in another company next time, or one for the sender. */
        List<String> keys() {
            return (files.isEmpty() ? List.of("") : files)
                    .stream()
                            .distinct()
                            .map(file -> new Digest().add(name).add(file).hex())
                            .toList();
        }
    }

    /** Holds the choices of a user. */
    public UpdateRules(@Nullable MergeRule merge, boolean hold) {
        this(merge, hold, null);
    }

    public UpdateRules from(@Nullable Sender sender) {
        return new UpdateRules(merge, hold, sender);
    }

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

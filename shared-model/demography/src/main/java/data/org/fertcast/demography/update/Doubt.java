package org.fertcast.demography.update;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A reason to think that an update would do harm.
 *
 * @param text the reason, as sentences for the user
 * @param rename the statement {@code OLD=NEW} that would settle a likely renaming; null for other kinds
 */
public record Doubt(
        Kind kind, String population, String text, @Nullable String rename) {
    /** The kinds of doubt, in the order in which they are shown. */
    public enum Kind {
        RENAMED,
        YEARS_LOST,
        PLACE_LOST,
        WOMEN_LOST,
        FUTURE,
        UNKNOWN_PLACE,
        UNIT,
        UNEXPECTED,
        REVISED,
        WOMEN_UNUSED,
        YEARS_HIDDEN,
        WITHDRAWN,
        REPEATED;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    Doubt(Kind kind, String population, String text) {
        this(kind, population, text, null);
    }
}

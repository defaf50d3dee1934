package org.fertcast.demography.conditions;

import java.util.Arrays;
import java.util.Locale;
import org.fertcast.demography.core.BadInputException;

/** How a projection's central line runs between its targets for the TFR or the mean age, and after the last. */
public enum CentralPath {
    /** The line follows the model's, at a distance that changes smoothly and is constant after the last target. */
    MODEL,
    /** The line itself runs smoothly through the targets, and is constant after the last. */
    TARGETS;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static CentralPath of(String id) {
        return Arrays.stream(values())
                .filter(path -> path.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException("The path must be model or targets, not '" + id + "'."));
    }
}

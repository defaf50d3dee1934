package org.fertcast.evaluation.store;

import jakarta.persistence.EnumeratedValue;
import java.util.Locale;

/** How a job or a study ended. */
public enum Ending {
    COMPUTED("computed"),
    SKIPPED("skipped"),
    FAILED("failed");

    @EnumeratedValue
    final String id;

    Ending(String id) {
        this.id = id;
    }

    public static Ending of(String id) {
        return valueOf(id.toUpperCase(Locale.ROOT));
    }
}

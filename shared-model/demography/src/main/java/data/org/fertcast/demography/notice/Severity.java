package org.fertcast.demography.notice;

import java.util.Locale;

/** How much a notice matters to the reader of a result. */
public enum Severity {
    /** A note says how the result was made. */
    NOTE,
    /** A warning says why the result should not be trusted, or that an input was not used. */
    WARNING;

    /** The name in JSON: {@code note} or {@code warning}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}

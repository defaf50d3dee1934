package org.fertcast.demography.notice;

import java.util.Locale;

/** How much a notice matters to the reader of a result. */
public enum Severity {
    /** Says how the result was made. */
    NOTE,
    /** Says why the result should not be trusted, or that an input was not used. */
    WARNING;

    /** The name in JSON: {@code note} or {@code warning}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}

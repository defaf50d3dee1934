package org.fertcast.demography.read;

import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Internal;

/**
 * Refuses a table that a choice of the user's could make readable, such as a sheet or a mapping (a statement of how to
 * read it). The message ends with advice for the command line.
 */
@Internal
public final class UnreadableTableException extends BadInputException {
    private static final long serialVersionUID = 1L;

    private final String reason;

    UnreadableTableException(String reason, String advice) {
        super(reason + " " + advice);
        this.reason = reason;
    }

    /** Returns the message without its closing advice, for a web page that has its own controls for the choice. */
    public String reason() {
        return reason;
    }
}

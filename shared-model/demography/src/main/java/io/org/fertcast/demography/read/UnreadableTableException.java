package org.fertcast.demography.read;

import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Internal;

/**
 * Refuses a table that a mapping (the user's statement of how to read it) could make readable. The message ends with
 * advice for the command line.
 */
@Internal
public final class UnreadableTableException extends BadInputException {
    private static final long serialVersionUID = 1L;

    private final String reason;

    UnreadableTableException(String reason, Throwable cause) {
        super(
                reason
                        + " To say how a table is to be read, mend what 'check --write-mapping' writes, and give it as --mapping.",
                cause);
        this.reason = reason;
    }

    /**
     * Returns the message without its closing advice for the command line, for a web page that has its own editor for
     * stating how to read the table.
     */
    public String reason() {
        return reason;
    }
}

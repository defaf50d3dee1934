package org.fertcast.ingest.source;

import java.time.Duration;

/** Thrown when checking a data source for new data fails. The message is shown to users, so it holds no secret. */
public final class CheckFailed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Duration leastWait;

    public CheckFailed(String message) {
        this(message, Duration.ZERO);
    }

    /** Creates a failure after which the source is not checked again for at least {@code leastWait}. */
    public CheckFailed(String message, Duration leastWait) {
        super(message);
        this.leastWait = leastWait;
    }

    public Duration leastWait() {
        return leastWait;
    }
}

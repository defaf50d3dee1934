package org.fertcast.ingest.source;

import java.time.Duration;

/** A check of a source that brought no data. The message is shown to users, so it holds no secret. */
final class CheckFailed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Duration leastWait;

    CheckFailed(String message) {
        this(message, Duration.ZERO);
    }

    /** The next check comes no sooner than {@code leastWait}. */
    CheckFailed(String message, Duration leastWait) {
        super(message);
        this.leastWait = leastWait;
    }

    Duration leastWait() {
        return leastWait;
    }
}

package org.fertcast.support;

import org.jspecify.annotations.Nullable;

/**
 * Thrown when Kafka or PostgreSQL cannot do the work now, when the disk is nearly full, or when this replica's software
 * is too old for a job. A later retry can succeed.
 */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String server, Throwable cause) {
        super(server + " is not answering.", cause);
    }

    private UnavailableException(String message) {
        super(message);
    }

    /** Returns an exception whose message is the given reason, which must be one or more whole sentences. */
    public static UnavailableException because(String reason, @Nullable Throwable cause) {
        UnavailableException exception = new UnavailableException(reason);
        exception.initCause(cause);
        return exception;
    }

    /**
     * Checks that this replica is not too old for a job. A job for a newer version of an algorithm must wait until an
     * upgrade replaces the replica.
     */
    public static void requireVersion(String subject, int needed, int present) {
        if (needed > present) {
            throw new UnavailableException("A job needs a newer version of " + subject + " than this replica has.");
        }
    }
}

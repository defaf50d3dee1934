package org.fertcast.support;

import org.fertcast.demography.core.SkippedException;

/**
 * Thrown when Kafka or PostgreSQL did not answer, or when this replica's software is too old for a job. A later retry
 * can succeed.
 */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String server, Throwable cause) {
        super(server + " is not answering.", cause);
    }

    private UnavailableException(String message) {
        super(message);
    }

    /**
     * Checks that this replica has the version of an algorithm that a job needs. A job for a newer version must wait
     * until an upgrade replaces the replica, and a job for an older version is skipped.
     */
    public static void requireVersion(String subject, int needed, int present) {
        if (needed > present) {
            throw new UnavailableException("A job needs a newer version of " + subject + " than this replica has.");
        }
        if (needed < present) {
            throw new SkippedException("The job was planned under an earlier version of " + subject + ".");
        }
    }
}

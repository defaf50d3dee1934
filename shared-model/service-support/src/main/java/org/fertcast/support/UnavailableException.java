package org.fertcast.support;

import org.fertcast.demography.core.SkippedException;

/** Kafka or PostgreSQL did not answer, or this replica is too old for the work. The same work can succeed later. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String server, Throwable cause) {
        super(server + " is not answering.", cause);
    }

    private UnavailableException(String message) {
        super(message);
    }

    /** During an upgrade an old replica must leave the new version's work alone, until it is replaced. */
    public static void requireVersion(String subject, int needed, int present) {
        if (needed > present) {
            throw new UnavailableException("A job needs a newer version of " + subject + " than this replica has.");
        }
        if (needed < present) {
            throw new SkippedException("The job was planned under an earlier version of " + subject + ".");
        }
    }
}

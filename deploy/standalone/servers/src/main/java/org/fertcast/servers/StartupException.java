package org.fertcast.servers;

/** Thrown when Fertcast cannot start for a reason that the user can fix. The message needs no stack trace. */
public final class StartupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StartupException(String message) {
        super(message);
    }

    public StartupException(String message, Throwable cause) {
        super(message, cause);
    }
}

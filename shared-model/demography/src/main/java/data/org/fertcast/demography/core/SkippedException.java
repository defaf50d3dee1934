package org.fertcast.demography.core;

/**
 * Thrown when valid data do not suit a model or method, as when there are too few years. The message is the reason that
 * the user is shown.
 */
public final class SkippedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SkippedException(String reason) {
        super(reason);
    }
}

package org.fertcast.demography.core;

/** Sound data that a model or method cannot work on, such as too few years. The message is the reason shown. */
public final class SkippedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SkippedException(String reason) {
        super(reason);
    }
}

package org.fertcast.support.memory;

/** Thrown in place of running work that is too large for the memory. The message is meant for the user. */
public final class SetAsideException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SetAsideException(String message) {
        super(message);
    }
}

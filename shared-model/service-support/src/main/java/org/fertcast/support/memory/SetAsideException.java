package org.fertcast.support.memory;

/** The work does not fit the memory, and is not tried. The message is for the user. */
public final class SetAsideException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SetAsideException(String message) {
        super(message);
    }
}

package org.fertcast.events;

import org.jspecify.annotations.Nullable;

/** A record that is no event of a known contract. Reading it again cannot help. */
public final class UnreadableEventException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnreadableEventException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

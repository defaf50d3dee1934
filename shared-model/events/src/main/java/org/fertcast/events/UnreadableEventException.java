package org.fertcast.events;

import org.jspecify.annotations.Nullable;

/** Thrown when a Kafka record is not a valid event of any known type. A retry cannot help. */
public final class UnreadableEventException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnreadableEventException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

package org.fertcast.events;

/** Thrown when an encoded event is too large for Kafka. */
public final class OversizeEventException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OversizeEventException(String key, int bytes) {
        super("The data of " + key + " pack to " + bytes + " bytes, and one event holds at most " + EventJson.MAX_BYTES
                + ".");
    }
}

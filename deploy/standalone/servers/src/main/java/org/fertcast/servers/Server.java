package org.fertcast.servers;

/** A server that keeps its address and its data when it is stopped and started again. */
public interface Server extends AutoCloseable {
    /** Returns when the server takes requests. Does nothing if it is running. */
    void start();

    /** Stops cleanly. Does nothing if it is not running. */
    void stop();

    @Override
    default void close() {
        stop();
    }
}

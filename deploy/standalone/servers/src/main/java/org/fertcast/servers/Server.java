package org.fertcast.servers;

/** A server that keeps its address and its data when it is stopped and started again. */
public interface Server extends AutoCloseable {
    /** Starts the server, and returns when it accepts requests. Does nothing if the server is already running. */
    void start();

    /** Stops the server cleanly. Does nothing if the server is not running. */
    void stop();

    @Override
    default void close() {
        stop();
    }
}

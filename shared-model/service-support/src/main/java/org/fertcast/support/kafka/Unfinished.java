package org.fertcast.support.kafka;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;

/**
 * Work that a service is waiting for, and that Kafka should therefore hold.
 *
 * @param <T> the description of some unfinished work, which must be equal for the same work
 */
public interface Unfinished<T> {
    /** Returns the topics through which the work passes. */
    List<String> topics();

    /** Finds the unfinished work; empty if there is none, or if it has yet to be sent to Kafka. */
    Optional<T> find();

    /** Queues the work again. This must be harmless if the work was not lost after all. */
    void queueAgain(T work) throws ExecutionException, InterruptedException;
}

package org.fertcast.evaluation.metrics;

import java.util.concurrent.ExecutionException;

/** A group of gauges whose values are read from Kafka or PostgreSQL. Calls to one survey never overlap. */
interface Survey {
    /** Brings this group's monitoring gauges up to date, and removes any gauge whose value cannot be read. */
    void refresh() throws ExecutionException, InterruptedException;
}

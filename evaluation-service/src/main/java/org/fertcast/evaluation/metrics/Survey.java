package org.fertcast.evaluation.metrics;

import java.util.concurrent.ExecutionException;

/** Metrics that are read from Kafka or PostgreSQL. Calls to one survey never overlap. */
interface Survey {
    /** Brings its gauges up to date. Those it cannot read are withdrawn. */
    void refresh() throws ExecutionException, InterruptedException;
}

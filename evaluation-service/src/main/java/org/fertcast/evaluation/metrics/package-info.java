/**
 * The monitoring gauges of Kafka's backlog, the age of each dataset, the progress of its jobs and the accuracy of
 * backtests. Part of the running system, with no Java API for users.
 */
package org.fertcast.evaluation.metrics;

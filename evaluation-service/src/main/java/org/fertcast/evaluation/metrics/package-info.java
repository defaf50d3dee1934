/** The gauges of queues, releases and accuracy. Part of the running system, with no Java API for users. */
package org.fertcast.evaluation.metrics;

/**
 * Stores incoming Kafka events, scores forecasts, and marks a release of the data as finished when all its jobs have
 * ended. Part of the running system, with no Java API for users.
 */
package org.fertcast.evaluation.intake;

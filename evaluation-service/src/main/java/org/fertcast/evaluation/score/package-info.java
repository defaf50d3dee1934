/**
 * Computes the errors of stored forecasts against the observations in each version of a dataset. Part of the running
 * system, with no Java API for users.
 */
package org.fertcast.evaluation.score;

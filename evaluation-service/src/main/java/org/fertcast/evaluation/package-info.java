/**
 * The evaluation service: stores fits and forecasts, scores the forecasts against observations, and serves them over
 * HTTP. Part of the running system, with no Java API for users.
 */
package org.fertcast.evaluation;

/**
 * Precomputed summaries of backtest errors and of each population's forecast, which spare requests from reading every
 * score or forecast. Part of the running system, with no Java API for users.
 */
package org.fertcast.evaluation.summary;

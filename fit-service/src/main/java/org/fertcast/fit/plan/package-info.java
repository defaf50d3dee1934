/**
 * Works out which forecasts, backtests and model fits to compute for each data release. Part of the running system,
 * with no Java API for users.
 */
package org.fertcast.fit.plan;

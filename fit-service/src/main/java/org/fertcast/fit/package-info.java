/**
 * The fit service, which lists the forecasts, backtests and models of rates by age to compute for each data release,
 * and fits them. Part of the running system, with no Java API for users.
 */
package org.fertcast.fit;

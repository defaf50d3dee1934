/**
 * Runs forecasts and backtests. Start at {@code Fitting}, the one place where data are cut at the origin, and
 * {@code Projector}. Meant for users of the library.
 */
package org.fertcast.demography.engine;

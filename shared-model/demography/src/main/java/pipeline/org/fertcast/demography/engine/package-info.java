/**
 * The entry point for users of the library. {@code Forecaster} makes every forecast by running the stages of the
 * package {@code pipeline}. {@code Fitting} offers only its fitting half, and {@code Projector} only its projecting
 * half.
 */
package org.fertcast.demography.engine;

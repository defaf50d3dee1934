/**
 * The entry to forecasting. {@code Forecaster} makes every forecast by running the stages of the package {@code pipeline}.
 * {@code Fitting} and {@code Projector} are the same in two halves. Meant for users of the library.
 */
package org.fertcast.demography.engine;

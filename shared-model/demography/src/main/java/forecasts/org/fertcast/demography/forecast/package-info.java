/**
 * The interface of a forecasting method, and the forecast that it gives: a joint distribution of rates over ages and
 * years, with its bands, summary measures and paths. This package is meant for users of the library.
 */
package org.fertcast.demography.forecast;

/** ARIMA and exponential smoothing of one time series. Meant for users of the library. */
package org.fertcast.demography.series;

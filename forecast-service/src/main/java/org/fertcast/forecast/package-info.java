/**
 * The forecast service, which computes forecasts from fitted parameters and answers requests for scenarios. It is part
 * of the running system, and has no Java API for users.
 */
package org.fertcast.forecast;

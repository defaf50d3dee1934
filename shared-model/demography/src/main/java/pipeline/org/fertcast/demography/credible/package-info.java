/**
 * Internal classes that keep a forecast within what is demographically possible, centre its paths on its point
 * forecast, and warn where it cannot be trusted.
 */
package org.fertcast.demography.credible;

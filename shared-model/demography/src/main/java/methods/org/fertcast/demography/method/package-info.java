/**
 * {@code Methods}, the register of forecasting methods, and the simpler ones among them. Meant for users of the
 * library.
 */
package org.fertcast.demography.method;

/** The registry of forecasting methods, {@code Methods}, and the simpler methods. Meant for users of the library. */
package org.fertcast.demography.method;

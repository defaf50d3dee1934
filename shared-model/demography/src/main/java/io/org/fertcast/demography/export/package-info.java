/** Forecasts in the layouts of other tools. Meant for users of the library. */
package org.fertcast.demography.export;

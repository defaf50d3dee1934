/** Writes forecasts in the file formats of other tools. Meant for users of the library. */
package org.fertcast.demography.export;

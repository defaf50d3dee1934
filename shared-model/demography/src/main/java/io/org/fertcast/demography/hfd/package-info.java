/** Internal: writes HFD's text layout, for exports and for simulated data. */
package org.fertcast.demography.hfd;

/** Simulated populations, for trials and tests. Meant for users of the library. */
package org.fertcast.demography.simulate;

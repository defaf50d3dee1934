/** Internal: signs that data should not be forecast as they stand. */
package org.fertcast.demography.check;

/**
 * The parametric mixture models of Hilton et al. (2019). Choose them through {@code Methods}. The package is not meant
 * for users of the library: only the types that were public in Fertcast 1 are kept compatible.
 */
package org.fertcast.demography.mixture;

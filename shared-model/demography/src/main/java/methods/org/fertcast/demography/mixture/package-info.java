/**
 * The parametric mixtures of Hilton et al. (2019); choose them through {@code Methods}. Not meant for users of the
 * library: only the public types of the first release are kept compatible.
 */
package org.fertcast.demography.mixture;

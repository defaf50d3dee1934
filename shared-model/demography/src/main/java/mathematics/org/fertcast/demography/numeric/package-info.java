/**
 * Least squares, principal axes, quantiles and vectors. Not meant for users of the library: only the public types of
 * the first release are kept compatible.
 */
package org.fertcast.demography.numeric;

/**
 * The smoothing and principal components behind the Hyndman-Ullah methods. Not meant for users of the library: only
 * the public types of the first release are kept compatible.
 */
package org.fertcast.demography.functional;

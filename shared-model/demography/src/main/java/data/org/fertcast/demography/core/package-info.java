/**
 * Ranges, settings, stored parameters, hashes and the two kinds of error that all packages share. Meant for users of
 * the library.
 */
package org.fertcast.demography.core;

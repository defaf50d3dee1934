/**
 * Ranges, settings, stored parameters, hashes and the exceptions for bad input and for data that do not suit a method,
 * all of which the other packages share. Meant for users of the library.
 */
package org.fertcast.demography.core;

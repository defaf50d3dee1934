/**
 * What a method is and what it gives: a joint distribution over ages and years, with its bands, totals and paths.
 * Meant for users of the library.
 */
package org.fertcast.demography.forecast;

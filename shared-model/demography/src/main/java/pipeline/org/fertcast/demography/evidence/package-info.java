/**
 * Turns what is known after an origin into estimates of the first years' total fertility. Users need only
 * {@link org.fertcast.demography.evidence.MonthlyBirths}; docs/evidence.md has the formulas.
 */
package org.fertcast.demography.evidence;

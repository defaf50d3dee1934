/**
 * Other people's published forecasts, scored on the same populations and years as Fertcast's. Meant for users of the
 * library.
 */
package org.fertcast.demography.outside;

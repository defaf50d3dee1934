/**
 * Adjusts a forecast to meet the user's targets, such as a TFR for 2050. Users need only
 * {@link org.fertcast.demography.projection.Plausibility}; docs/projections.md has the method.
 */
package org.fertcast.demography.projection;

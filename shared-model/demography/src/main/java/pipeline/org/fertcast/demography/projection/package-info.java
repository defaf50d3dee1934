/**
 * Fits a forecast to a projection's targets. Users need only {@link org.fertcast.demography.projection.Plausibility};
 * docs/projections.md has the method.
 */
package org.fertcast.demography.projection;

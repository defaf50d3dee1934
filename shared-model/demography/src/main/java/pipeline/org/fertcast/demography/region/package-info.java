/**
 * Regions that add up. {@code Wholes} checks a hierarchy and sums its wholes, and
 * {@code Parts} forecasts each part as a share of its whole's paths. docs/regions.md has
 * the model. Meant for users of the library, but for the types marked internal.
 */
package org.fertcast.demography.region;
